using MeshTrack.Association;
using MeshTrack.Cameras;
using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Tracks;

namespace MeshTrack.Tracking;

/// <summary>
/// A table of tracks and the parts that work on it. It knows nothing of the radio. A node feeds it one camera and lets
/// its fusion rule add the neighbours; the simulator's central reference feeds it every camera.
/// </summary>
internal sealed class Tracker
{
    public readonly TrackerSettings Settings;
    public readonly TrackerModel Model;
    public readonly NodeCounters Counters = new();
    public readonly TrackTable Tracks;
    public readonly TrackLife Life;
    public readonly TrackIds Ids;
    public readonly Estimator Estimator;
    public readonly Duplicates Duplicates;
    public readonly OutlineFit Fit;
    public readonly Matcher Matcher;
    public readonly TrackReport[] Reports;

    private readonly StateTime _stateTime;
    private readonly Gait _gait;
    private readonly Chore _upkeep = new(LifeSettings.UpkeepMs), _review = new(LifeSettings.MergeMs);

    private int _frameMs;

    public Tracker(TrackerSettings settings, TrackerModel model, StateTime stateTime)
    {
        int capacity = settings.MaxTracks;
        Settings = settings;
        Model = model;
        _stateTime = stateTime;
        Tracks = new TrackTable(capacity, settings.Cameras);
        Ids = new TrackIds(Tracks, settings.Node, settings.Boot);
        Estimator = new Estimator(model.Motion, model.OutlierDistance, Counters);
        Life = new TrackLife(Tracks, Ids, Estimator, Counters, settings.FramePeriodMs);
        _gait = new Gait(model.Motion, Estimator, settings.FramePeriodMs);
        Duplicates = new Duplicates(Tracks, Life, Counters);
        Fit = new OutlineFit(model.Boxes.GroundVariance);
        int spots = capacity < settings.MaxBoxes ? settings.MaxBoxes : capacity;
        Matcher = new Matcher(spots, capacity, settings.FramePeriodMs, model.Matching, Counters);
        Reports = new TrackReport[capacity];
        for (int i = 0; i < capacity; i++) Reports[i] = new TrackReport();
    }

    /// <summary>Makes the sensor of one of the cameras, which are numbered from 0.</summary>
    public Sensor MakeSensor(Camera camera, int number) =>
        new(camera, number, Settings.MaxBoxes, Model.Boxes, Counters);

    /// <summary>Opens a frame: ends lost tracks, predicts where the rest are, and merges duplicates.</summary>
    public void BeginFrame(int timeMs)
    {
        _frameMs = timeMs;
        bool upkeep = _upkeep.Take(timeMs);
        bool review = upkeep && _review.Take(timeMs);
        if (upkeep) Life.Age(timeMs);
        if (review) _gait.Follow(Tracks, timeMs);
        Predict(timeMs);
        if (review) Duplicates.Merge(LifeSettings.MergeMetres, timeMs);
        else if (Duplicates.TakeExtraSearch()) Duplicates.Merge(LifeSettings.QuickMergeMetres, timeMs);
    }

    /// <summary>Forgets the last frame's sightings, and predicts where every track is.</summary>
    public void Predict(int timeMs)
    {
        Track[] tracks = Tracks.Items;
        Estimator estimator = Estimator;
        bool advances = _stateTime == StateTime.LastFrame;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            track.Sighting = null;
            track.OwnEvidence = 0;
            if (advances) estimator.Carry(track, timeMs);
            else estimator.Locate(track, timeMs);
        }
    }

    /// <summary>Starts a track whose prior is vague and centred on a measurement, which is yet to be added.</summary>
    public Track? StartAt(int id, Spot z, int timeMs)
    {
        Track? track = Life.Start(id, timeMs);
        if (track == null) return null;
        Moments state = track.State;
        state.Clear();
        state.X = track.AnchorX = z.X;
        state.Y = track.AnchorY = z.Y;
        state.XX = state.YY = 100 * (z.XX + z.YY);
        state.UU = state.VV = MotionModel.StartSpeedVariance * Gait.CalmOf(Life.PeriodMs);
        track.Predicted.SetPosition(state);
        return track;
    }

    /// <summary>
    /// The time as of which to judge who is present: that of the latest frame, unless frames have stopped. However slow
    /// or late a detector is, nobody has gone until it has said so.
    /// </summary>
    public int JudgedAt(int timeMs)
    {
        int waitMs = timeMs - _frameMs, mostMs = NodeLimits.LatenessMs + 3 * Settings.FramePeriodMs;
        return waitMs < 0 ? timeMs : waitMs < mostMs ? _frameMs : timeMs - mostMs;
    }

    /// <summary>Fills one of <see cref="Reports"/> with a track at a time.</summary>
    public void Report(Track track, int timeMs, int index)
    {
        Estimator.Locate(track, timeMs);
        TrackReport report = Reports[index];
        Spot place = track.Predicted;
        report.Id = track.Id;
        report.X = place.X;
        report.Y = place.Y;
        report.Vx = track.State.U;
        report.Vy = track.State.V;
        report.Sxx = place.XX + Model.SteadyVariance;
        report.Sxy = place.XY;
        report.Syy = place.YY + Model.SteadyVariance;
    }
}
