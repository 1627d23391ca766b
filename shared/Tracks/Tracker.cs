using MeshTrack.Association;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

/// <summary>
/// A multi-target tracker that knows nothing of the radio. A node feeds it one camera and lets its fusion rule add the
/// neighbours; the simulator's central reference feeds it every camera.
/// </summary>
internal sealed partial class Tracker
{
    public readonly NodeSettings Settings;
    public readonly Tuning Tuning;
    public readonly NodeCounters Counters = new();
    public readonly TrackTable Tracks;
    public readonly TrackLife Life;

    /// <summary>
    /// PDA, IPDA or JPDA, which takes the place of <see cref="Associate"/> and its update; null for none.
    /// </summary>
    public SoftAssociation? Soft;

    public readonly TrackIds Ids;
    public readonly Matcher Matcher;
    public readonly TrackReport[] Reports;

    /// <summary>
    /// Linearise the camera at the predicted position: the tuning's choice, unless the rule is an EIF.
    /// </summary>
    public bool Extended;

    /// <summary>
    /// Move every state to each frame's time at once, for a rule that would do so before sending anyway. Otherwise a
    /// state stays at its latest measurement, so that a neighbour's that is on its way is not late.
    /// </summary>
    public bool AdvancesWithFrames;

    private int _upkeepMs = int.MinValue, _mergedMs = int.MinValue;

    public Tracker(NodeSettings settings, int cameras = 1)
    {
        int capacity = settings.MaxTracks;
        Settings = settings;
        Tuning = settings.Tuning;
        Extended = Tuning.Extended;
        Tracks = new TrackTable(capacity, cameras);
        Life = new TrackLife(Tracks, Tuning, Counters, settings.FramePeriodMs);
        Ids = new TrackIds(settings.Id, settings.Boot);
        int spots = capacity < settings.MaxDetections ? settings.MaxDetections : capacity;
        Matcher = new Matcher(spots, capacity, Tuning, Counters);
        Reports = new TrackReport[capacity];
        for (int i = 0; i < capacity; i++) Reports[i] = new TrackReport();
        if (settings.Association is not (null or AssociationNames.Assignment)) Soft = new(this, settings.Association);
    }

    /// <summary>Gives the tracker a target and its prior, in the papers' setting of known targets.</summary>
    public void AddKnownTarget(int id, Gaussian prior, int timeMs)
    {
        Track? track = Life.Start(id, timeMs);
        if (track == null) return;
        track.State.CopyFrom(prior);
        track.Confirmed = true;
        track.Evidence = Tuning.MaxEvidence;
    }

    /// <summary>Opens a frame: ends lost tracks, predicts where the rest are, and merges duplicates.</summary>
    public void BeginFrame(int timeMs)
    {
        bool upkeep = !Tuning.KnownTargets && IsDue(ref _upkeepMs, timeMs, Tuning.UpkeepMs);
        if (upkeep) Life.Age(timeMs);
        Track[] tracks = Tracks.Items;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            track.Sighting = null;
            track.OwnEvidence = 0;
            if (AdvancesWithFrames && timeMs - track.TimeMs >= 0)
            {
                Advance(track, track.LocatedMs = timeMs);
                track.SetPosition(track.State);
            }
            else
            {
                Locate(track, timeMs);
            }
        }

        if (upkeep && IsDue(ref _mergedMs, timeMs, Tuning.MergeMs)) Life.MergeDuplicates();
    }

    /// <summary>An id that no track here has.</summary>
    public int NewId()
    {
        int id = Ids.Next();
        while (Tracks.Find(id) != null) id = Ids.Next();
        return id;
    }

    /// <summary>Starts a track whose prior is vague and centred on a measurement, which is yet to be added.</summary>
    public Track? StartAt(int id, Spot z, int timeMs)
    {
        Track? track = Life.Start(id, timeMs);
        if (track == null) return null;
        Gaussian state = track.State;
        state.Clear();
        state.X = z.X;
        state.Y = z.Y;
        state.XX = state.YY = 100 * (z.XX + z.YY);
        state.UU = state.VV = Tuning.StartSpeedVariance;
        track.SetPosition(state);
        return track;
    }

    /// <summary>Fills <see cref="Reports"/> with the people present at a time, and returns their number.</summary>
    public int Report(int timeMs)
    {
        Track[] tracks = Tracks.Items;
        float steady = Tuning.SteadyVariance;
        bool known = Tuning.KnownTargets;
        int count = 0, hopLimit = Settings.HopLimit;
        for (int i = 0, end = Tracks.Count; i < end; i++)
        {
            Track track = tracks[i];
            if (!known && (track.Hop > hopLimit || !Life.IsPresent(track, timeMs))) continue;
            Spot state = track.State;
            TrackReport report = Reports[count++];
            report.Id = track.Id;
            report.Vx = track.State.U;
            report.Vy = track.State.V;
            if (timeMs != track.TimeMs)
            {
                Locate(track, timeMs);
                state = track;
            }

            report.X = state.X;
            report.Y = state.Y;
            report.Sxx = state.XX + steady;
            report.Sxy = state.XY;
            report.Syy = state.YY + steady;
        }

        return count;
    }

    /// <summary>True, and notes the time, when a chore that need not run in every frame is due.</summary>
    private static bool IsDue(ref int lastMs, int timeMs, int everyMs)
    {
        int sinceMs = timeMs - lastMs;
        if (-NodeLimits.LatenessMs < sinceMs && sinceMs < everyMs) return false;
        lastMs = timeMs;
        return true;
    }
}
