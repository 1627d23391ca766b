using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;
using static MeshTrack.Cameras.BodySettings;

namespace MeshTrack.Association;

/// <summary>
/// To a lone camera, someone who sits down with hidden feet seems to walk toward it. Two things show, over many frames,
/// that they came no nearer: their box is no wider, and furniture would have to be very tall to hide so much of them.
/// Their stature is then eased to the posture that fits.
/// </summary>
internal static class Posture
{
    /// <summary>The head of someone who is level with the camera gives no range: its rise is less than this.</summary>
    private const float LeastRise = 0.05f;

    public static void Follow(Outline outline, Track track, CameraView view, Statures statures)
    {
        // Were it not bounded, the stature would grow to explain a box that is really someone else's, further away.
        float tallest = statures.Usual + StatureSpread;
        if (tallest < view.Standing) tallest = view.Standing;
        if (tallest < view.Stature) view.Stature = tallest;

        if (!(outline.Rise < -LeastRise) || !TrackLife.IsSeenByOne(track))
        {
            view.Sitting = view.Stature < statures.Usual - Shortfall ? 1 : 0;
            return;
        }

        // The stature may be that of someone whom the track followed before. If the track is being missed, and the box
        // could be a whole adult's, it likely is.
        float whole = outline.StatureAt(outline.FeetRange);
        bool isMissed = track.SeenMs - track.MissedInSightMs < LifeSettings.CoastMs;
        if (isMissed && outline.MayShowFeet && statures.MayStand(whole))
        {
            view.Stature += ChangeRate * (whole - view.Stature);
            view.Standing = view.Stature;
            return;
        }

        float standing = view.Standing == 0 ? statures.Usual : view.Standing, seated = SeatedShare * standing;
        view.Sitting += StatureRate * (SittingOf(outline, standing, seated) - view.Sitting);
        bool sits = SittingLevel < view.Sitting && (track.IsSlowerThan(SittingSpeed) || view.Stature < standing - 0.1f);
        view.Stature += StatureRate * ((sits ? seated : standing) - view.Stature);
    }

    /// <summary>What one box says: 0 for standing and 1 for seated.</summary>
    private static float SittingOf(Outline outline, float standing, float seated)
    {
        // A seated person would be further away, and cannot be beyond where the box meets the floor.
        if (seated < outline.StatureAt(outline.FeetRange) - 0.1f) return 0;
        float byWidth = (standing - outline.StatureAt(outline.WidthRange)) / (standing - seated);
        if (outline.IsFeetCut) return Scalar.Clamp(byWidth, -1, 2);

        float standingRange = (standing - outline.Stature) / outline.Rise;
        float hiddenShare = outline.FeetFall * (outline.FeetRange - standingRange) / standing;
        return Scalar.Clamp(byWidth + HiddenWeight * (hiddenShare - 0.5f), -1, 2);
    }
}
