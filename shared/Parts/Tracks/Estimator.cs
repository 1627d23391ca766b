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
    private readonly Rewind _rewind = new(motion);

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
        int lateMs = track.TimeMs - timeMs;
        if (lateMs > 0)
        {
            _weighed.SetPosition(z);
            z = _weighed;
            float drift = _rewind.Back(track, lateMs);
            z.XX += drift;
            z.YY += drift;
        }
        else if (lateMs < 0)
        {
            Advance(track, timeMs);
        }

        if (!InformationFilter.Update(track.State, z)) counters.NumericFaults++;
        if (lateMs > 0) _rewind.Forward(track);
    }

    /// <summary>Adds a sum of measurements taken at any time, and empties it.</summary>
    public void Update(Track track, MeasurementSum sum, int timeMs)
    {
        int lateMs = track.TimeMs - timeMs;
        if (lateMs < -MomentMs) Advance(track, timeMs);
        else if (lateMs > MomentMs) sum.Widen(_rewind.Back(track, lateMs));
        if (!sum.Update(track.State)) counters.NumericFaults++;
        if (lateMs > MomentMs) _rewind.Forward(track);
        sum.Clear();
    }
}
