using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;
using static MeshTrack.Fusion.RoutingSettings;

namespace MeshTrack.Targets;

/// <summary>
/// Weighs the records of nodes that did not detect a person in this scan, and pass on what they have heard: how far
/// the cameras are, how sure, and how long ago they saw the person.
/// </summary>
internal sealed class Hearsay(TrackLife life, int hopLimit)
{
    /// <summary>
    /// True for hearsay of a track that nobody has seen lately. Were it taken up, the nodes could keep a dead track
    /// alive between them.
    /// </summary>
    public bool IsEcho(TrackRecord record, Neighbour sender) =>
        (record.Parts & (RecordParts.Detected | RecordParts.Mean)) == RecordParts.Mean &&
        record.UnseenMs > life.PatienceMs && record.UnseenMs > sender.PeriodMs * 3 / 2;

    public void Take(Track track, TrackRecord record, int timeMs)
    {
        if (record.Evidence < 0) life.Miss(track, record.Evidence, timeMs);
        int hop = record.Hop;
        if (hop >= NodeLimits.Rounds + 1) return;

        // When the camera that was nearest loses sight of someone, news of them comes by a longer way. That camera is
        // given up only once it has missed a frame, or this node would stop relaying between any two.
        int seenMs = timeMs - record.UnseenMs;
        bool isFresher = seenMs - track.HeardMs() > FresherMs && hop < hopLimit && track.Sighting == null;
        if (isFresher && life.NewsMs - track.HopMs > track.PeriodMs + FresherMs) track.Hop = Track.Unreached;
        if (hop < track.Hop) TrackLife.ProposeHop(track, hop + 1, life.NewsMs);
        if (track.Hop <= hop && !isFresher) return;

        // The word of a node that hears more of the cameras stands for their evidence.
        int laterMs = seenMs - track.SeenMs;
        if (track.Hop > 1 || laterMs > FresherMs)
            track.Evidence = Scalar.Clamp(record.TotalEvidence, LifeSettings.LostEvidence, LifeSettings.MaxEvidence);

        bool isNews = laterMs > SameSightingMs;
        if (isNews) track.SeenMs = seenMs;
        int newsMs = NewsOf(record, isNews);
        if (newsMs - track.NewsMs > 0) track.NewsMs = newsMs;
    }

    /// <summary>
    /// When a track starts to coast. It is as overdue here as at the sender, or each hop would keep it alive anew; but
    /// news may have waited there for a frame and a burst.
    /// </summary>
    public int NewsOf(TrackRecord record, bool isNews)
    {
        int overdueMs = isNews ? record.UnseenMs - life.PeriodMs - NodeLimits.BurstMs : record.UnseenMs;
        return overdueMs < 0 ? life.NewsMs : life.NewsMs - overdueMs;
    }
}
