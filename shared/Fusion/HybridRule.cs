using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// MeshTrack's own rule. A node broadcasts each new measurement, which every neighbour adds exactly once: in one hop
/// that is the central filter. Now and then it also sends its prior, which repairs what loss has done and carries the
/// track to the hop limit. Priors are fused by covariance intersection, so nothing in them is counted twice.
/// </summary>
internal sealed class HybridRule(Tracker tracker) : FusionRule(tracker, 1)
{
    /// <summary>How often a camera sends its prior of someone it sees, in ms.</summary>
    private const int RepairMs = 1000;

    /// <summary>How often a node passes a track on toward the hop limit, in ms.</summary>
    private const int RelayMs = 240;

    /// <summary>Priors closer than this squared Mahalanobis distance agree, unless ours is much the vaguer.</summary>
    private const float AgreementDistance = 1f;
    private const float AgreementVarianceRatio = 1.5f;

    private readonly Intersection _intersection = new(2);
    private readonly Spot _theirs = new();
    private readonly Gaussian[] _priors = MakePriors(tracker.Tracks.Items.Length);

    // For each track: when its prior was last sent, and the time up to which a neighbour's prior may have brought in
    // measurements that are still on their way.
    private readonly int[] _sentMs = new int[tracker.Tracks.Items.Length];
    private readonly int[] _coveredMs = new int[tracker.Tracks.Items.Length];

    public override void Filter()
    {
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            int sinceMs = FrameMs - _sentMs[track.Slot];
            bool due = track.Hop == 0 ? sinceMs >= RepairMs && track.Sighting != null : sinceMs >= RelayMs;
            if (!due || !track.Confirmed || !IsWithin(track, Tracker.Settings.HopLimit - 1)) continue;
            _sentMs[track.Slot] = FrameMs;
            _priors[track.Slot].CopyFrom(track.State);
            Tracker.Move(_priors[track.Slot], FrameMs - track.TimeMs);
        }

        base.Filter();
    }

    public override int BeginRound() => FrameMs;

    public override bool Write(Track track, DatagramWriter writer)
    {
        int parts = track.Sighting == null ? 0 : RecordParts.Sighting;
        if (_sentMs[track.Slot] == FrameMs) parts |= RecordParts.State;
        return parts == 0 ? WriteMiss(track, writer) : writer.Add(track, parts, _priors[track.Slot], track.Hop);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.State) == RecordParts.State) Intersect(track, record.State, timeMs);
        if ((record.Parts & RecordParts.Sighting) == 0 || timeMs - _coveredMs[track.Slot] < 0) return;
        Tracker.Update(track, record.Sighting, timeMs, record.DistanceSquared);
    }

    protected override void Started(Track track)
    {
        // Cameras that start one person together should not all send their priors in the same frame.
        _sentMs[track.Slot] = track.TimeMs - 1 - (Tracker.Settings.Id + track.Slot) % 8 * (RepairMs / 10);
        _coveredMs[track.Slot] = track.TimeMs - NodeLimits.LatenessMs;
    }

    private static Gaussian[] MakePriors(int count)
    {
        var priors = new Gaussian[count];
        for (int i = 0; i < count; i++) priors[i] = new Gaussian();
        return priors;
    }

    private void Intersect(Track track, Gaussian prior, int timeMs)
    {
        _theirs.SetPosition(prior);
        bool agree = track.DistanceSquared(_theirs) < AgreementDistance &&
            track.XX + track.YY < AgreementVarianceRatio * (prior.XX + prior.YY);
        if (agree) return;

        Tracker.Advance(track, timeMs);
        Tracker.Move(prior, track.TimeMs - timeMs);
        _intersection.Begin(track.State);
        _intersection.Add(track.State);
        _intersection.Add(prior);
        if (!_intersection.Finish(track.State)) Tracker.Counters.NumericFaults++;
        if (timeMs - _coveredMs[track.Slot] > 0) _coveredMs[track.Slot] = timeMs;
    }
}
