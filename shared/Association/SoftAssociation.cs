using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;

namespace MeshTrack.Association;

/// <summary>Rewrites a measurement's ground position and noise for a camera linearised about a track.</summary>
internal delegate void Lineariser(Measurement m, Track track);

/// <summary>
/// PDA, IPDA and JPDA: each track is updated with all the measurements in its gate, each weighed by the probability
/// that it is the track's. Ali, Ilić, Stanković and Stanković, (3)-(8).
/// </summary>
/// <remarks>
/// The papers start and end no tracks. With unknown targets the ordinary assignment still runs first and decides who
/// was detected, who was missed and who is new; the weights then decide how far each detected track moves.
/// </remarks>
internal sealed class SoftAssociation
{
    /// <summary>Below this probability of detection a track has no sighting.</summary>
    private const float LeastDetection = 1e-4f;

    /// <summary>The latest frame's β, with a row for each track in the table's order.</summary>
    public readonly AssociationWeights Weights;

    /// <summary>Replaces the Jacobian of <see cref="Tracker.Extended"/>.</summary>
    public Lineariser? Linearise { get; set; }

    private readonly Tracker _tracker;
    private readonly ClutterModel _model;
    private readonly FieldOfView _view = new();
    private readonly Jpda? _jpda;
    private readonly Innovation[] _innovations;
    private readonly float _gate;

    // IPDA only. For each track: π, and when the track that it belongs to started.
    private readonly float[]? _perceivability;
    private readonly int[]? _startedMs;

    public SoftAssociation(Tracker tracker, string name)
    {
        NodeSettings settings = tracker.Settings;
        _tracker = tracker;
        _model = tracker.Tuning.Clutter ?? new ClutterModel();
        _gate = -2 * Scalar.Log(1 - _model.GateProbability);
        Weights = new AssociationWeights(settings.MaxTracks, settings.MaxDetections);
        _innovations = new Innovation[settings.MaxTracks];
        for (int i = 0; i < _innovations.Length; i++) _innovations[i] = new Innovation();
        if (settings.Camera != null) _view.Aim(settings.Camera);
        if (name == AssociationNames.Jpda) _jpda = new Jpda(Weights, settings.MaxDetections);
        if (name != AssociationNames.Ipda) return;
        _startedMs = new int[settings.MaxTracks];
        _perceivability = new float[settings.MaxTracks];
        for (int i = 0; i < _perceivability.Length; i++) _perceivability[i] = _model.FirstPerceivability;
    }

    /// <summary>What the latest frame said of a track that has a sighting.</summary>
    public Innovation Of(Track track) => _innovations[track.Slot];

    /// <summary>
    /// Weighs a frame. Each sighting becomes the measurement that is equivalent to the track's mixture.
    /// </summary>
    public void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        if (!_tracker.Tuning.KnownTargets) _tracker.Associate(sensor, timeMs, mayStart);
        TrackTable tracks = _tracker.Tracks;
        _view.Aim(sensor.Camera);
        Weights.Begin(sensor.Count);
        for (int i = 0; i < tracks.Count; i++) AddRow(sensor, tracks.Items[i], timeMs);
        if (_jpda != null) _tracker.Counters.AssociationsApproximated += _jpda.Solve();
        for (int i = 0; i < tracks.Count; i++)
        {
            if (_jpda == null) Weights.Normalise(i);
            Summarise(sensor, i, timeMs);
        }
    }

    /// <summary>
    /// The published update, in which doubt between boxes may widen a track. It is for known targets: in a crowd each
    /// wider track would take in more boxes still, so unknown ones are updated with their sightings, which never widen.
    /// </summary>
    public void Update(int timeMs)
    {
        TrackTable tracks = _tracker.Tracks;
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            if (track.Sighting == null) continue;
            _tracker.Advance(track, timeMs);
            if (track.TimeMs != timeMs || !Of(track).Update(track.State))
                _tracker.Update(track, track.Sighting, timeMs, 0);
        }
    }

    /// <summary>
    /// True for a track that was started from one of this frame's boxes, so that there is nothing to weigh.
    /// </summary>
    private bool IsNew(Track track, int timeMs) =>
        track.StartedMs == timeMs && track.Hits == _tracker.Life.Camera && track.Sighting != null &&
        !_tracker.Tuning.KnownTargets;

    /// <summary>
    /// PDA knows of one target and of clutter. Offered other people's boxes, it pulls their tracks together.
    /// </summary>
    private bool IsAnothers(int measurement, Track track) =>
        _jpda == null && !_tracker.Tuning.KnownTargets && (_tracker.Matcher.TrackOf(measurement) ?? track) != track;

    /// <summary>L₀ = 1 - Pd Pg, and Lⱼ = Pd N(νⱼ; 0, Sⱼ) / λ inside the gate.</summary>
    private void AddRow(Sensor sensor, Track track, int timeMs)
    {
        // A box may put someone's feet outside the image, and then the assignment has shown that they can be seen.
        float inView = track.Sighting != null && !_tracker.Tuning.KnownTargets ? 1 : _view.Covers(track);
        float prior = _perceivability == null ? 1 : PredictPerceivability(track);
        float detection = IsNew(track, timeMs) ? 0 : _model.DetectionProbability * inView * prior;
        for (int j = 0; j < sensor.Count && 0 < detection; j++)
        {
            if (IsAnothers(j, track)) continue;
            Measurement m = MeasurementFor(sensor, j, track);
            float distance = track.DistanceSquared(m);
            if (!(distance <= _gate)) continue;
            float xy = track.XY + m.XY;
            float area = 6.2831853f * Scalar.Sqrt((track.XX + m.XX) * (track.YY + m.YY) - xy * xy);
            float likelihood = detection * Scalar.Exp(-0.5f * distance) / (area * _model.Density + 1e-20f);
            if (!Weights.AddPair(j, likelihood)) _tracker.Counters.AssociationsApproximated++;
        }

        float miss = 1 - detection * _model.GateProbability;
        float detected = Weights.EndRow(miss);
        if (_perceivability == null) return;

        // (4), as the share of all the likelihood in which the target is perceivable.
        _perceivability[track.Slot] = 1 - (1 - prior) / (miss + detected + Scalar.Tiny);
    }

    /// <summary>(3): π(t|t-1) = p₁₁ π + p₂₁ (1 - π).</summary>
    private float PredictPerceivability(Track track)
    {
        float last = _startedMs![track.Slot] == track.StartedMs
            ? _perceivability![track.Slot]
            : _model.FirstPerceivability;
        _startedMs[track.Slot] = track.StartedMs;
        return _model.StaysPerceivable * last + _model.BecomesPerceivable * (1 - last);
    }

    private void Summarise(Sensor sensor, int row, int timeMs)
    {
        Track track = _tracker.Tracks.Items[row];
        if (track.Sighting == null && !_tracker.Tuning.KnownTargets) return;
        Innovation innovation = Of(track);
        innovation.Begin(track);
        for (int j = 0; j < sensor.Count && IsNew(track, timeMs); j++)
        {
            if (sensor.Measurements[j] == track.Sighting) innovation.Add(track, MeasurementFor(sensor, j, track), 1);
        }

        for (int pair = Weights.First[row]; pair < Weights.First[row + 1]; pair++)
        {
            innovation.Add(track, MeasurementFor(sensor, Weights.Column[pair], track), Weights.Weight[pair]);
        }

        innovation.Finish();
        track.Sighting = LeastDetection < innovation.Detection ? innovation.Equivalent(track) : null;
    }

    private Measurement MeasurementFor(Sensor sensor, int index, Track track)
    {
        Measurement m = sensor.Measurements[index];
        if (Linearise != null) Linearise(m, track);
        else if (_tracker.Extended) sensor.Linearise(m, track);
        return m;
    }
}
