using MeshTrack.Cameras;
using MeshTrack.Tracks;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracking;

/// <summary>What it says of a person that a camera has no box for them.</summary>
internal sealed class Silences(int framePeriodMs)
{
    /// <summary>Someone has missed a frame after this many ms.</summary>
    private readonly int _frameMs = framePeriodMs * 3 / 2;

    /// <summary>The log-odds that the miss adds, which are 0 where the camera could not have seen them.</summary>
    public float Weigh(Track track, Sensor sensor, int timeMs)
    {
        bool isResting = track.RestMs > 0;
        CameraView view = track.Views[sensor.Number];
        bool isUnseen = timeMs - track.SeenMs > _frameMs;
        if (isResting && isUnseen && view.Silence <= -SilenceEvidence) return 0;
        bool isInSight = sensor.Misses.Sightlines.Reaches(track.Predicted);
        if (!isInSight && track.Confirmed) return 0;
        Exposure exposure = sensor.ExposureAt(track.Predicted);
        if (exposure == Exposure.None) return 0;
        if (!isInSight) return exposure == Exposure.AtEdge ? 0 : MissSettings.GuessEvidence;
        float evidence = sensor.Misses.EvidenceOf(exposure);
        if (exposure == Exposure.Plain && MayBeBehindWall(track, view, timeMs)) return WalledMissShare * evidence;
        if (!isResting)
        {
            bool isBehindSomeone = isUnseen && (exposure == Exposure.Covered || exposure == Exposure.Merged);
            return isBehindSomeone && TrackLife.Await(track, timeMs) ? HiddenMissShare * evidence : evidence;
        }

        if (!isUnseen) evidence *= RestMissShare;
        else if (view.Silence + evidence < -SilenceEvidence) evidence = -SilenceEvidence - view.Silence;
        view.Silence += evidence;
        return evidence;
    }

    /// <summary>True for someone whom this camera has had in view, and whom others still see.</summary>
    private bool MayBeBehindWall(Track track, CameraView view, int timeMs) =>
        view.Stature != 0 && timeMs - track.NewsMs <= _frameMs && TrackLife.IsEstablished(track);
}
