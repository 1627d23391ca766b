using MeshTrack.Filters;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

/// <summary>Moves a track's state in time, and updates it.</summary>
/// <param name="motion">How targets move.</param>
/// <param name="outlierDistance">Past this squared Mahalanobis distance a measurement counts for less.</param>
/// <param name="counters">Where faults are counted.</param>
internal sealed class Estimator(MotionModel motion, float outlierDistance, NodeCounters counters)
{
    /// <summary>Over so many ms, a sum's innovations say the same of the state as it is, which is not moved.</summary>
    private const int MomentMs = 80;

    /// <summary>The factor on the motion noise that fits this site's people. A new track starts from it.</summary>
    public float Agility = 1;

    private readonly Spot _weighed = new();

    /// <summary>Sets <see cref="Track.Predicted"/>, and leaves the state as it is.</summary>
    public void Locate(Track track, int timeMs)
    {
        if (timeMs == track.TimeMs) track.Predicted.SetPosition(track.State);
        else motion.PredictPosition(track.State, timeMs - track.TimeMs, track.Agility, track.Predicted);
    }

    /// <summary>Locates a track at a time, and gives a spot's squared Mahalanobis distance from it.</summary>
    public float DistanceSquared(Track track, Spot spot, int timeMs)
    {
        Locate(track, timeMs);
        return track.Predicted.DistanceSquared(spot);
    }

    /// <summary>Moves an estimate forward or back in time.</summary>
    public void Move(Moments estimate, int byMs) => motion.Move(estimate, byMs, Agility);

    /// <summary>Moves a track forward to a time, unless it is there already or past it.</summary>
    public void Advance(Track track, int timeMs)
    {
        int byMs = timeMs - track.TimeMs;
        if (byMs <= 0) return;
        motion.Move(track.State, byMs, track.Agility);
        track.TimeMs = timeMs;
    }

    /// <summary><see cref="Advance"/> and then <see cref="Locate"/>.</summary>
    public void Carry(Track track, int timeMs)
    {
        int byMs = timeMs - track.TimeMs;
        if (byMs < 0)
        {
            Locate(track, timeMs);
            return;
        }

        motion.Move(track.State, byMs, track.Agility);
        track.TimeMs = timeMs;
        track.Predicted.SetPosition(track.State);
    }

    /// <summary>
    /// Brings a track and an estimate that holds at <paramref name="timeMs"/> to the later of their times.
    /// </summary>
    public void Align(Track track, Moments estimate, int timeMs)
    {
        if (timeMs - track.TimeMs > 0) Advance(track, timeMs);
        else motion.Move(estimate, track.TimeMs - timeMs, track.Agility);
    }

    /// <summary>
    /// Adds a measurement taken at any time, <paramref name="distanceSquared"/> from the prediction. An outlier counts
    /// for less.
    /// </summary>
    public void Update(Track track, Spot z, int timeMs, float distanceSquared)
    {
        if (outlierDistance < distanceSquared)
        {
            // R ← R d² / d₀²
            _weighed.SetPosition(z);
            _weighed.Widen(distanceSquared / outlierDistance);
            z = _weighed;
        }

        Update(track, z, timeMs);
    }

    /// <summary>Adds a measurement taken at any time.</summary>
    public void Update(Track track, Spot z, int timeMs)
    {
        if (timeMs - track.TimeMs < 0)
        {
            UpdateLate(track, z, (track.TimeMs - timeMs) * 0.001f);
            return;
        }

        if (timeMs != track.TimeMs) Advance(track, timeMs);
        if (!InformationFilter.Update(track.State, z)) counters.NumericFaults++;
    }

    /// <summary>Adds a sum of measurements taken at any time, and empties it.</summary>
    public void Update(Track track, MeasurementSum sum, int timeMs)
    {
        int lateMs = track.TimeMs - timeMs;
        if (lateMs < -MomentMs) Advance(track, timeMs);
        else if (lateMs > MomentMs) sum.Widen(Rewind(track, lateMs * 0.001f));
        if (!sum.Update(track.State)) counters.NumericFaults++;
        if (lateMs > MomentMs) Motion.Predict(track.State, lateMs * 0.001f, 0);
        sum.Clear();
    }

    /// <summary>Adds a measurement to the state as it was then, with the motion since as extra noise.</summary>
    private void UpdateLate(Track track, Spot z, float lateSeconds)
    {
        float drift = Rewind(track, lateSeconds);
        _weighed.SetPosition(z);
        _weighed.XX += drift;
        _weighed.YY += drift;
        if (!InformationFilter.Update(track.State, _weighed)) counters.NumericFaults++;
        Motion.Predict(track.State, lateSeconds, 0);
    }

    /// <summary>
    /// Moves a state back with no noise, and returns the variance that its position has gained: q² t³ / 3.
    /// </summary>
    private float Rewind(Track track, float seconds)
    {
        float drift = track.Agility * motion.NoiseOf(track.State) * seconds * seconds * seconds * (1f / 3);
        Motion.Predict(track.State, -seconds, 0);
        return drift;
    }
}
