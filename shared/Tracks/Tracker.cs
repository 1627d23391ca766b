using MeshTrack.Association;
using MeshTrack.Cameras;
using MeshTrack.Filters;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

/// <summary>
/// A multi-target tracker that knows nothing of the radio. A node feeds it one camera and lets its fusion rule add the
/// neighbours; the simulator's central reference feeds it every camera.
/// </summary>
internal sealed class Tracker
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

    private readonly Spot _weighed = new();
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
            if (AdvancesWithFrames) Advance(track, timeMs);
            Locate(track, timeMs);
        }

        if (upkeep && IsDue(ref _mergedMs, timeMs, Tuning.MergeMs)) Life.MergeDuplicates();
    }

    /// <summary>
    /// Gives each track its <see cref="Track.Sighting"/> among the sensor's measurements, weighs the evidence, and
    /// starts tracks from the measurements that are left. It updates no state: that is the fusion rule's step.
    /// </summary>
    public void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        Life.BeginLook(sensor.Number, timeMs, timeMs);
        Matcher.OfferAll(Tracks);
        Matcher.Solve(sensor);
        bool known = Tuning.KnownTargets, extended = Extended, trusted = sensor.Trust.IsTrusted;
        int unmatched = 0;
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            Measurement m = sensor.Measurements[i];
            Track? track = known && sensor.LabelOf(m) != 0 ? Tracks.Find(sensor.LabelOf(m)) : Matcher.TrackOf(i);
            if (track == null)
            {
                unmatched++;
                continue;
            }

            if (extended) sensor.Linearise(m, track);
            if (trusted) Sight(track, m, sensor.Number, timeMs);
            else track.Sighting = m;
        }

        if (known) return;
        Track[] tracks = Tracks.Items;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            if (track.Sighting == null && (track.OwnEvidence = sensor.MissEvidence(track)) < 0 && trusted)
            {
                Life.Miss(track, track.OwnEvidence);
            }
        }

        if (IsDue(ref sensor.CheckedMs, timeMs, Tuning.CheckMs)) CameraCheck.Run(this, sensor);
        if (!trusted) SetAside();
        else if (unmatched > 0 && mayStart) StartUnmatched(sensor, timeMs);
    }

    private void SetAside()
    {
        Counters.FramesDistrusted++;
        for (int i = 0; i < Tracks.Count; i++)
        {
            Tracks.Items[i].Sighting = null;
            Tracks.Items[i].OwnEvidence = 0;
        }
    }

    private void StartUnmatched(Sensor sensor, int timeMs)
    {
        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            if (Matcher.TrackOf(i) != null || m.Score < Tuning.StartScore) continue;
            Track? track = StartAt(NewId(), m, timeMs);
            if (track != null) Sight(track, m, sensor.Number, timeMs);
        }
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

    /// <summary>Predicts the track's position, and leaves its state as it is.</summary>
    public void Locate(Track track, int timeMs)
    {
        track.LocatedMs = timeMs;
        if (timeMs == track.TimeMs) track.SetPosition(track.State);
        else Motion.PredictPosition(track.State, (timeMs - track.TimeMs) * 0.001f, NoiseOf(track.State), track);
        if (Tuning.ProcessNoise != null) Motion.AddNoise(track, timeMs - track.TimeMs, Tuning.ProcessNoise);
    }

    /// <summary>Moves an estimate forward or back in time.</summary>
    public void Move(Gaussian estimate, int byMs)
    {
        if (byMs != 0) Motion.Predict(estimate, byMs * 0.001f, NoiseOf(estimate));
        if (Tuning.ProcessNoise != null) Motion.AddNoise(estimate, byMs, Tuning.ProcessNoise);
    }

    /// <summary>Moves a track forward to a time, unless it is there already or past it.</summary>
    public void Advance(Track track, int timeMs)
    {
        int byMs = timeMs - track.TimeMs;
        if (byMs <= 0) return;
        Motion.Predict(track.State, byMs * 0.001f, NoiseOf(track.State));
        if (Tuning.ProcessNoise != null) Motion.AddNoise(track.State, byMs, Tuning.ProcessNoise);
        track.TimeMs = timeMs;
    }

    /// <summary>
    /// Brings a track and an estimate that holds at <paramref name="timeMs"/> to the later of their times.
    /// </summary>
    public void Align(Track track, Gaussian estimate, int timeMs)
    {
        if (timeMs - track.TimeMs > 0) Advance(track, timeMs);
        else Move(estimate, track.TimeMs - timeMs);
    }

    /// <summary>Updates every track with this node's own sighting of it.</summary>
    public void UpdateSighted(int timeMs)
    {
        if (Soft != null && Tuning.KnownTargets)
        {
            Soft.Update(timeMs);
            return;
        }

        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            if (track.Sighting != null) Update(track, track.Sighting, timeMs, track.DistanceSquared(track.Sighting));
        }
    }

    /// <summary>
    /// Adds a measurement taken at any time, <paramref name="distanceSquared"/> from the prediction. An outlier counts
    /// for less.
    /// </summary>
    public void Update(Track track, Spot z, int timeMs, float distanceSquared)
    {
        if (Tuning.OutlierDistance < distanceSquared)
        {
            _weighed.SetPosition(z);
            (z = _weighed).Widen(distanceSquared / Tuning.OutlierDistance);
        }

        Update(track, z, timeMs);
    }

    /// <summary>
    /// A late measurement is added to the state as it was then, with the motion since as extra noise.
    /// </summary>
    public void Update(Track track, Spot z, int timeMs)
    {
        track.LocatedMs = timeMs - int.MaxValue;
        Gaussian state = track.State;
        if (timeMs - track.TimeMs >= 0)
        {
            if (timeMs != track.TimeMs) Advance(track, timeMs);
            if (!InformationFilter.Update(state, z)) Counters.NumericFaults++;
            return;
        }

        float late = (track.TimeMs - timeMs) * 0.001f, drift = NoiseOf(state) * late * late * late * (1f / 3);
        _weighed.SetPosition(z);
        _weighed.XX += drift;
        _weighed.YY += drift;
        Motion.Predict(state, -late, 0);
        if (!InformationFilter.Update(state, _weighed)) Counters.NumericFaults++;
        Motion.Predict(state, late, 0);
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

    private void Sight(Track track, Measurement m, int camera, int timeMs)
    {
        float stature = track.Statures[camera];
        if (m.Stature != 0)
            track.Statures[camera] = stature + (m.Stature - stature) * (stature == 0 ? 1 : Tuning.StatureRate);
        track.Sighting = m;
        track.PairedLook = Life.Look;
        Life.Hit(track, track.OwnEvidence = Tuning.HitEvidence + Tuning.ScoreEvidence * m.Score, 0, timeMs);
    }

    /// <summary>True, and notes the time, when a chore that need not run in every frame is due.</summary>
    private static bool IsDue(ref int lastMs, int timeMs, int everyMs)
    {
        int sinceMs = timeMs - lastMs;
        if (-NodeLimits.LatenessMs < sinceMs && sinceMs < everyMs) return false;
        lastMs = timeMs;
        return true;
    }

    /// <summary>q², in m²/s³: someone who runs turns and brakes harder than someone who stands.</summary>
    private float NoiseOf(Gaussian g) => Tuning.MotionNoise + Tuning.SpeedNoise * (g.U * g.U + g.V * g.V);
}
