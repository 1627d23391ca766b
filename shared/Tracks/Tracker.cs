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
    public readonly TrackIds Ids;
    public readonly Matcher Matcher;
    public readonly TrackReport[] Reports;

    /// <summary>Linearise the camera at the predicted position: the tuning's choice, unless the rule is an EIF.</summary>
    public bool Extended;

    private readonly Spot _weighed = new();

    public Tracker(NodeSettings settings)
    {
        int capacity = settings.MaxTracks;
        Settings = settings;
        Tuning = settings.Tuning;
        Extended = Tuning.Extended;
        Tracks = new TrackTable(capacity);
        Life = new TrackLife(Tracks, Tuning, Counters, settings.FramePeriodMs);
        Ids = new TrackIds(settings.Id, settings.Boot);
        int spots = capacity < settings.MaxDetections ? settings.MaxDetections : capacity;
        Matcher = new Matcher(spots, capacity, Tuning, Counters);
        Reports = new TrackReport[capacity];
        for (int i = 0; i < capacity; i++) Reports[i] = new TrackReport();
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
        if (!Tuning.KnownTargets) Life.EndLost(timeMs);
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            track.Sighting = null;
            track.OwnEvidence = 0;
            Locate(track, timeMs);
        }

        if (!Tuning.KnownTargets) Life.MergeDuplicates();
    }

    /// <summary>
    /// Gives each track its <see cref="Track.Sighting"/> among the sensor's measurements, weighs the evidence, and
    /// starts tracks from the measurements that are left. It updates no state: that is the fusion rule's step.
    /// </summary>
    public void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        Matcher.Begin();
        for (int i = 0; i < Tracks.Count; i++) Matcher.Offer(Tracks.Items[i]);
        Matcher.Solve(sensor.Measurements, sensor.Count, Tuning.Gate);
        if (!Tuning.KnownTargets) CheckCamera(sensor);
        int look = sensor.LastLook = ++Life.Look;
        if (!sensor.Trust.IsTrusted)
        {
            Counters.FramesDistrusted++;
            return;
        }

        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            int label = Tuning.KnownTargets ? sensor.LabelOf(m) : 0;
            Track? track = label == 0 ? Matcher.TrackOf(i) : Tracks.Find(label);
            if (track == null) continue;
            if (Extended) sensor.Linearise(m, track);
            Sight(track, m, timeMs);
            track.Sighting = m;
            track.PairedLook = look;
        }

        if (Tuning.KnownTargets) return;
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            if (track.Sighting == null) Life.Miss(track, track.OwnEvidence = sensor.MissEvidence(track));
        }

        for (int i = 0; mayStart && i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            if (Matcher.TrackOf(i) != null || m.Score < Tuning.StartScore) continue;
            Track? track = StartAt(NewId(), m, timeMs);
            if (track == null) continue;
            Sight(track, m, timeMs);
            track.Sighting = m;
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
        if (timeMs == track.TimeMs) track.SetPosition(track.State);
        else Motion.PredictPosition(track.State, (timeMs - track.TimeMs) * 0.001f, NoiseOf(track.State), track);
    }

    /// <summary>Moves an estimate forward or back in time.</summary>
    public void Move(Gaussian estimate, int byMs)
    {
        if (byMs != 0) Motion.Predict(estimate, byMs * 0.001f, NoiseOf(estimate));
    }

    /// <summary>Moves a track forward to a time, unless it is there already or past it.</summary>
    public void Advance(Track track, int timeMs)
    {
        int byMs = timeMs - track.TimeMs;
        if (byMs <= 0) return;
        Motion.Predict(track.State, byMs * 0.001f, NoiseOf(track.State));
        track.TimeMs = timeMs;
    }

    /// <summary>Updates every track with this node's own sighting of it.</summary>
    public void UpdateSighted(int timeMs)
    {
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            if (track.Sighting != null) Update(track, track.Sighting, timeMs, track.DistanceSquared(track.Sighting));
        }
    }

    /// <summary>
    /// Adds a measurement taken at any time, <paramref name="distanceSquared"/> from the prediction. An outlier counts
    /// for less. A late one is added to the state as it was then, with the motion since then as extra noise.
    /// </summary>
    public void Update(Track track, Spot z, int timeMs, float distanceSquared)
    {
        int lateMs = track.TimeMs - timeMs;
        if (lateMs < 0) Advance(track, timeMs);
        Gaussian state = track.State;
        float late = lateMs * 0.001f;
        if (lateMs > 0 || Tuning.OutlierDistance < distanceSquared)
        {
            float scale = Tuning.OutlierDistance < distanceSquared ? distanceSquared / Tuning.OutlierDistance : 1;
            float drift = lateMs > 0 ? NoiseOf(state) * late * late * late * (1f / 3) : 0;
            _weighed.X = z.X;
            _weighed.Y = z.Y;
            _weighed.XX = z.XX * scale + drift;
            _weighed.XY = z.XY * scale;
            _weighed.YY = z.YY * scale + drift;
            z = _weighed;
        }

        if (lateMs > 0) Motion.Predict(state, -late, 0);
        if (!InformationFilter.Update(state, z)) Counters.NumericFaults++;
        if (lateMs > 0) Motion.Predict(state, late, 0);
    }

    /// <summary>Fills <see cref="Reports"/> with the people present at a time, and returns their number.</summary>
    public int Report(int timeMs)
    {
        int count = 0;
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            if (!Tuning.KnownTargets && !(Life.IsPresent(track, timeMs) && track.Hop <= Settings.HopLimit)) continue;
            Locate(track, timeMs);
            TrackReport report = Reports[count++];
            report.Id = track.Id;
            report.X = track.X;
            report.Y = track.Y;
            report.Vx = track.State.U;
            report.Vy = track.State.V;
            report.Sxx = track.XX + Tuning.SteadyVariance;
            report.Sxy = track.XY;
            report.Syy = track.YY + Tuning.SteadyVariance;
        }

        return count;
    }

    /// <summary>Compares a camera's matched measurements with the people whom others have seen since its last look.</summary>
    private void CheckCamera(Sensor sensor)
    {
        int since = Life.LooksSince(sensor.LastLook);
        int agreements = 0, disagreements = 0, unexplained = 0;
        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            Track? track = Matcher.TrackOf(i);
            int others = track != null && track.Confirmed ? track.Hits & since : 0;
            if (track != null) track.Sighting = m;
            if (others == 0)
            {
                unexplained++;
                continue;
            }

            if (sensor.Trust.IsTrusted) sensor.Learn(m, track!);
            if ((others & (others - 1)) == 0) continue;
            if (track!.DistanceSquared(m) < Tuning.AgreementDistance) agreements++;
            else disagreements++;
        }

        // A miss alone may be a weak detector's. A miss beside a box that nobody else explains is a displaced box.
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            int others = track.Hits & since;
            if (track.Sighting != null) track.Sighting = null;
            else if (unexplained > 0 && (others & (others - 1)) != 0 && sensor.MissEvidence(track) < 0)
            {
                unexplained--;
                disagreements++;
            }
        }

        sensor.Trust.Note(agreements, disagreements);
    }

    private void Sight(Track track, Measurement m, int timeMs)
    {
        Life.Hit(track, track.OwnEvidence = Tuning.HitEvidence + Tuning.ScoreEvidence * m.Score, timeMs);
        track.Hop = 0;
        track.HopMs = timeMs;
    }

    /// <summary>q², in m²/s³: someone who runs turns and brakes harder than someone who stands.</summary>
    private float NoiseOf(Gaussian g) => Tuning.MotionNoise + Tuning.SpeedNoise * (g.U * g.U + g.V * g.V);
}
