using MeshTrack.Filters;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

// Moving a track's state in time, and updating it.
internal sealed partial class Tracker
{
    private readonly Spot _weighed = new();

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

    /// <summary>q², in m²/s³: someone who runs turns and brakes harder than someone who stands.</summary>
    private float NoiseOf(Gaussian g) => Tuning.MotionNoise + Tuning.SpeedNoise * (g.U * g.U + g.V * g.V);
}
