using MeshTrack.Cameras;
using MeshTrack.Tracks;

namespace MeshTrack.Tracking;

/// <summary>
/// The box of someone seated behind furniture also fits a small person further away. One camera cannot tell which it
/// is, and may so keep a second track behind someone whom the others place rightly.
/// </summary>
internal static class Shadows
{
    /// <summary>Someone within this many m of a box's line is in the box.</summary>
    private const float BesideMetres = 0.35f;

    /// <summary>True for a short box at rest whose line passes through someone nearer, who has no box here.</summary>
    public static bool IsShadow(Tracker tracker, Track track, Outline line, Sensor sensor)
    {
        if (tracker.Life.OthersWhoSee(track) != 0) return false;
        if (sensor.Statures.MayStand(line.StatureAt(line.FeetRange))) return false;
        float nearest = sensor.Statures.NearestRange(line), range = line.RangeOf(track.Predicted);
        for (int i = 0; i < tracker.Tracks.Count; i++)
        {
            Track other = tracker.Tracks.Items[i];
            if (other.RestMs == 0 || other.Sighting != null || tracker.Life.OthersWhoSee(other) == 0) continue;
            float along = line.RangeOf(other.Predicted), across = line.AcrossOf(other.Predicted);
            if (nearest < along && along < range && across * across < BesideMetres * BesideMetres) return true;
        }

        return false;
    }
}
