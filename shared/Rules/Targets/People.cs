using MeshTrack.Fusion;
using MeshTrack.Probabilistic;
using MeshTrack.Protocol;
using MeshTrack.Tracking;
using MeshTrack.Tracks;

namespace MeshTrack.Targets;

/// <summary>
/// People, whom nobody knows beforehand: tracks are started, named, merged and ended, and travel only as far as they
/// are needed. A state always goes with its covariance, so that a neighbour can tell whose it is.
/// </summary>
internal sealed class People() : TargetPolicy(TrackerModel.OfPeople(), new FusionModel(), RecordParts.State)
{
    public override Associator MakeAssociator(Tracker tracker, FilterForm form, string name) =>
        name == AssociationNames.Assignment
            ? new AssignmentAssociator(tracker, form)
            : new PeopleSoftAssociation(tracker, form, name, new ClutterModel());

    public override RecordRouter MakeRouter(RuleContext context, FusionRule rule) => new PeopleRouter(context, rule);

    public override void BeginFrame(Tracker tracker, int timeMs) => tracker.BeginFrame(timeMs);

    public override int Report(Tracker tracker, int hopLimit, int timeMs)
    {
        Track[] tracks = tracker.Tracks.Items;
        TrackLife life = tracker.Life;
        int count = 0, judgedMs = tracker.JudgedAt(timeMs);
        for (int i = 0, end = tracker.Tracks.Count; i < end; i++)
        {
            Track track = tracks[i];
            if (track.Hop > hopLimit || !life.IsPresent(track, judgedMs)) continue;
            bool isDoubtful = judgedMs - track.NewsMs > 0 || track.Hop > 1;
            if (isDoubtful && tracker.Duplicates.IsShadow(track, judgedMs)) continue;
            tracker.Report(track, timeMs, count++);
        }

        return count;
    }

    /// <summary>Someone saw the person lately, within that many hops of here.</summary>
    public override bool IsWorthSending(Tracker tracker, Track track, int hops, int timeMs) =>
        hops > 0 && track.Hop <= hops && timeMs - track.NewsMs <= tracker.Life.PatienceMs;

    /// <summary>A relay remembers it, since a camera's news may come after the last round, or only seldom.</summary>
    public override int HopAtFrame(Tracker tracker, Track track, int hopLimit, int timeMs) =>
        !IsWorthSending(tracker, track, hopLimit - 1, timeMs) ? Track.Unreached : track.Hop < 1 ? 1 : track.Hop;

    /// <summary>An intersection is a weighted mean, so more than six add little but memory and work.</summary>
    public override int MostPosteriors(int maxNeighbours) => maxNeighbours < 6 ? maxNeighbours : 6;

    /// <summary>Their number: on a large site, the published N would leave a track with no information.</summary>
    public override int BatchDivisor(int posteriors, int nodeCount) => posteriors;
}
