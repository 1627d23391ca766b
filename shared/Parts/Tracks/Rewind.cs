using MeshTrack.Filters;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

/// <summary>Takes a track's state back to the time of a late measurement, and forward again after the update.</summary>
/// <remarks>
/// Since the person was last seen the state has only been predicted, and that is undone, noise and all. Were the noise
/// left in, a late measurement would push the velocity the wrong way. Before that the state was updated too, so the
/// motion counts as noise of the measurement instead.
/// </remarks>
internal sealed class Rewind(MotionModel motion)
{
    /// <summary>Less than so many ms of prediction are not worth undoing.</summary>
    private const int LeastIdleMs = 100;

    /// <summary>The noise that went in is not known exactly. So less is tried, until a covariance is left.</summary>
    private const float FirstShare = 0.95f, NextShare = 0.6f, Margin = 1.02f;
    private const int Tries = 4;

    /// <summary>Late measurements in a row share one drift, which would otherwise seem to average out.</summary>
    private const float SharedDrift = 4;

    private readonly Moments _trial = new();
    private float _idleSeconds, _updatedSeconds, _undoneNoise;

    /// <summary>Returns the variance to add to the measurement, in m².</summary>
    public float Back(Track track, int lateMs)
    {
        float noise = track.Agility * motion.NoiseOf(track.State);
        int idleMs = track.TimeMs - track.SeenMs;

        // A late neighbour's sighting is dated as its datagram is, but a state this vague has had none.
        if (idleMs > lateMs || DriftOver(lateMs * 0.001f, noise) < track.State.XX) idleMs = lateMs;
        if (idleMs < LeastIdleMs) idleMs = 0;
        float t = (lateMs - idleMs) * 0.001f;
        _updatedSeconds = t;
        _idleSeconds = idleMs * 0.001f;
        if (idleMs > 0)
        {
            _undoneNoise = NoiseIn(track.State, noise);
            Motion.Predict(track.State, -_idleSeconds, -_undoneNoise);
        }

        Motion.Predict(track.State, -t, 0);
        return SharedDrift * DriftOver(t, noise);
    }

    public void Forward(Track track)
    {
        Motion.Predict(track.State, _updatedSeconds, 0);
        if (0 < _idleSeconds) Motion.Predict(track.State, _idleSeconds, _undoneNoise);
    }

    /// <summary>q² t³ / 3</summary>
    private static float DriftOver(float t, float noise) => noise * t * t * t * (1f / 3);

    private float NoiseIn(Moments state, float most)
    {
        float noise = FirstShare * most;
        for (int i = 0; i < Tries; i++, noise *= NextShare)
        {
            _trial.CopyFrom(state);
            Motion.Predict(_trial, -_idleSeconds, -Margin * noise);
            if (Symmetric4.Invert(_trial, 0, 0, _trial) != 0) return noise;
        }

        return 0;
    }
}
