using MeshTrack.Filters;
using MeshTrack.Numerics;
using static MeshTrack.Tracks.GaitSettings;

namespace MeshTrack.Tracks;

/// <summary>
/// Learns how each person moves: whether they are at rest, and how hard they turn and brake. It looks only at the
/// tracks' states, so it serves every rule.
/// </summary>
internal sealed class Gait(MotionModel motion, Estimator estimator, int framePeriodMs)
{
    /// <summary>Someone is seen now if a camera has detected them within this many ms.</summary>
    private readonly int _seenMs = LifeSettings.UpkeepMs + framePeriodMs;

    private float _siteRate = 0.2f;
    private int _followedMs;

    /// <summary>
    /// The factor on the motion noise of someone who is seen this seldom. Over seconds only their mean velocity shows,
    /// and that varies ever less, since they stay in the building.
    /// </summary>
    public static float CalmOf(int periodMs)
    {
        if (periodMs <= SlowPeriodMs) return 1;
        float share = (float)SlowPeriodMs / periodMs;
        return share * share * share;
    }

    public void Follow(TrackTable tracks, int timeMs)
    {
        int spanMs = timeMs - _followedMs, mostMs = LifeSettings.MergeMs + _seenMs;
        if (spanMs < 0 || mostMs < spanMs) spanMs = mostMs;
        _followedMs = timeMs;
        for (int i = tracks.Count - 1; i >= 0; i--)
        {
            if (tracks.Items[i].Confirmed) Follow(tracks.Items[i], spanMs, timeMs);
        }
    }

    private void Follow(Track track, int spanMs, int timeMs)
    {
        if (timeMs - track.NewsMs > _seenMs)
        {
            if (track.RestMs == 0 && track.Hop < 2) NoteHalt(track);
            if (track.RestMs > 0) Stay(track);
            track.SampledMs = timeMs - 2 * NodeLimits.LatenessMs;
            return;
        }

        NoteRest(track, spanMs);
        if (track.SeenMs - track.SampledMs >= SampleMs) Sample(track);
    }

    /// <summary>Someone who was all but still when last seen has more likely stopped than gone.</summary>
    private static void NoteHalt(Track track)
    {
        if (!track.IsSlowerThan(HaltSpeed) || !TrackLife.IsEstablished(track)) return;
        Moments state = track.State;
        float seconds = (track.TimeMs - track.SeenMs) * 0.001f;
        track.AnchorX = state.X - seconds * state.U;
        track.AnchorY = state.Y - seconds * state.V;
        track.StillMs = track.RestMs = RestAfterMs;
    }

    /// <summary>Someone who was at rest and is not seen is still there.</summary>
    private static void Stay(Track track)
    {
        Moments state = track.State;
        state.Clear();
        state.X = track.AnchorX;
        state.Y = track.AnchorY;
        state.XX = state.YY = StayVariance;
        state.UU = state.VV = StaySpeedVariance;
    }

    private static void NoteRest(Track track, int spanMs)
    {
        Moments state = track.State;
        float dx = state.X - track.AnchorX, dy = state.Y - track.AnchorY;
        float metres = track.RestMs < SettledMs ? RestMetres : FidgetMetres;

        // A vague track, as a relayed one is, could walk a long way and still seem to be where it was.
        bool walks = track.RestMs < SettledMs && !track.IsSlowerThan(WalkSpeed);
        float doubt = track.Hop < 2 ? RestDoubt * (state.XX + state.YY) : 0;
        if (walks || metres * metres + doubt < dx * dx + dy * dy)
        {
            track.AnchorX = state.X;
            track.AnchorY = state.Y;
            track.StillMs = track.RestMs = 0;
            return;
        }

        // The anchor settles on the mean place.
        track.AnchorX += 0.2f * dx;
        track.AnchorY += 0.2f * dy;

        // Only being seen earns a stay, or one stray box now and then would keep a ghost for ever.
        if (track.StillMs < LongestRestMs) track.StillMs += spanMs;
        track.RestMs = track.StillMs < RestAfterMs ? 0 : track.StillMs;
    }

    /// <summary>
    /// If the noise q² is right, each component of a filtered velocity changes by q² t in the square.
    /// </summary>
    private void Sample(Track track)
    {
        Moments state = track.State;
        int spanMs = track.SeenMs - track.SampledMs;
        float du = state.U - track.SampledU, dv = state.V - track.SampledV;
        track.SampledU = state.U;
        track.SampledV = state.V;
        track.SampledMs = track.SeenMs;
        if (spanMs > SampleMs + LifeSettings.MergeMs + _seenMs) return;

        float calm = CalmOf(track.PeriodMs);
        float agility = SampleGain * (du * du + dv * dv) / (0.002f * spanMs * motion.NoiseOf(state) * calm);
        agility = Scalar.Clamp(agility, LeastAgility, MostAgility);
        track.Agility +=
            PersonRate * (calm * agility - track.Agility) + SitePull * (calm * estimator.Agility - track.Agility);
        if (track.RestMs > 0) return;
        estimator.Agility += _siteRate * (agility - estimator.Agility);
        if (SiteRate < _siteRate) _siteRate /= 1 + _siteRate;
    }
}
