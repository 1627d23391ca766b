using MeshTrack.Numerics;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracks;

/// <summary>
/// Tells whether a newcomer is someone who was lost. It is asked once the newcomer is confirmed, and so has a heading:
/// at a door, that is all that tells the next to enter from the last to leave.
/// </summary>
internal static class Returns
{
    /// <summary>The lost track that a new one most likely continues, if any.</summary>
    public static Track? Find(TrackTable tracks, Track newcomer, int timeMs)
    {
        Track? best = null;
        float least = 1;
        for (int i = 0; i < tracks.Count; i++)
        {
            Track lost = tracks.Items[i];
            if (!lost.Confirmed || timeMs - lost.SeenMs <= UpkeepMs) continue;
            if (lost.SeenMs - newcomer.StartedMs >= UpkeepMs) continue;
            float misfit = Misfit(lost, newcomer), stopped = MisfitIfStopped(lost, newcomer);
            if (stopped < misfit) misfit = stopped;
            if (!(misfit < least)) continue;
            least = misfit;
            best = lost;
        }

        return best;
    }

    /// <summary>The squared distance between the two as the newcomer appeared, as a share of what is allowed.</summary>
    private static float Misfit(Track lost, Track newcomer)
    {
        Moments was = lost.State, now = newcomer.State;
        if (was.U * now.U + was.V * now.V < LeastHeading && lost.RestMs == 0) return Scalar.Huge;
        float seconds = lost.RestMs > 0 ? 0 : (newcomer.StartedMs - lost.TimeMs) * 0.001f;
        float dx = was.X + seconds * was.U - newcomer.AnchorX, dy = was.Y + seconds * was.V - newcomer.AnchorY;
        if (lost.RestMs == 0 && HeadingVariance < now.UU + now.VV && IsBehind(lost, dx, dy, newcomer.StartedMs))
            return Scalar.Huge;
        float unseen = lost.RestMs > 0 ? 0 : Scalar.Abs((newcomer.StartedMs - lost.SeenMs) * 0.001f);
        float reach = ReturnMetres + unseen * (ReturnSpeed + ReturnShare * Scalar.Sqrt(was.U * was.U + was.V * was.V));
        return (dx * dx + dy * dy) / (reach * reach + now.XX + now.YY);
    }

    /// <summary>The same for someone who stopped, or sat down, where they were last seen.</summary>
    private static float MisfitIfStopped(Track lost, Track newcomer)
    {
        Moments was = lost.State, now = newcomer.State;
        if (!newcomer.IsSlowerThan(StopSpeed) || HeadingVariance < now.UU + now.VV) return Scalar.Huge;
        float seconds = (lost.TimeMs - lost.SeenMs) * 0.001f;
        float dx = was.X - seconds * was.U - now.X, dy = was.Y - seconds * was.V - now.Y;
        return (dx * dx + dy * dy) / (StopMetres * StopMetres + now.XX + now.YY);
    }

    /// <summary>
    /// Several cameras confirm a newcomer before they have a heading. One who appears well short of where the lost
    /// person would be, by (dx, dy), is then taken to be coming the other way.
    /// </summary>
    private static bool IsBehind(Track lost, float dx, float dy, int timeMs)
    {
        float speed = Scalar.Length(lost.State.U, lost.State.V), way = speed * (timeMs - lost.SeenMs) * 0.001f;
        return speed * (BehindMetres + BehindShare * way) < dx * lost.State.U + dy * lost.State.V;
    }
}
