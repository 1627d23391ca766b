using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// The generalised Kalman consensus filter: the nodes average their priors, weighted by information, and each then
/// adds its neighbourhood's measurements. Kamal, Ding, Song, Farrell and Roy-Chowdhury, Algorithm 2.
/// </summary>
/// <remarks>
/// Its matching within a camera (step 2) is the tracker's assignment, and that across cameras (step 6) the router's.
/// Further rounds repeat step 8 alone.
/// </remarks>
internal sealed class GkcfRule : StagedConsensusRule
{
    private readonly Information _posterior = new();
    private readonly Spot _moved = new();

    // For each track, in this frame: (19) and (20) about an origin, and whether the state has yet to show them.
    private readonly Information[] _measured;
    private readonly float[] _originX, _originY;
    private readonly bool[] _pending;

    public GkcfRule(RuleContext context)
        : base(context, 1, context.Network.RoundsOr(1))
    {
        _measured = Information.Many(Tracks.Items.Length);
        _originX = new float[_measured.Length];
        _originY = new float[_measured.Length];
        _pending = new bool[_measured.Length];
    }

    public override bool Write(Track track, DatagramWriter writer) => writer.Header.Round == 0 && track.Sighting != null
        ? writer.Add(track, RecordParts.State | RecordParts.Sighting, OpinionOf(track), track.Hop)
        : base.Write(track, writer);

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        base.Fuse(track, record, sender, timeMs);
        if ((record.Parts & RecordParts.Sighting) != 0) Measure(track, record, timeMs);
    }

    protected override void Contribute(Track track, float weight)
    {
        Estimator.Advance(track, FrameMs);
        Restart(track);
        if (track.Sighting == null) return;
        Measure(track, track.Sighting, FrameMs);
        Estimate(track);
    }

    /// <summary>(21)-(23) are the base rule's average.</summary>
    protected override bool Average(Track track)
    {
        bool averaged = base.Average(track);
        if (averaged || _pending[track.Slot]) Estimate(track);
        return averaged;
    }

    protected override Moments Restart(Track track)
    {
        _measured[track.Slot].Clear();
        _originX[track.Slot] = track.State.X;
        _originY[track.Slot] = track.State.Y;
        _pending[track.Slot] = false;
        return base.Restart(track);
    }

    /// <summary>(17)-(20). A measurement of another time is carried along the track's velocity.</summary>
    private void Measure(Track track, Spot z, int timeMs)
    {
        Moments prior = OpinionOf(track);
        _moved.SetPosition(z);
        _moved.X += (track.TimeMs - timeMs) * 0.001f * prior.U;
        _moved.Y += (track.TimeMs - timeMs) * 0.001f * prior.V;
        int slot = track.Slot;
        if (InformationFilter.Add(_measured[slot], _originX[slot], _originY[slot], _moved)) _pending[slot] = true;
    }

    /// <summary>(24) and (25).</summary>
    private void Estimate(Track track)
    {
        Moments prior = OpinionOf(track);
        float x = _originX[track.Slot], y = _originY[track.Slot];
        _pending[track.Slot] = false;
        bool regular = _posterior.SetFrom(prior, x, y) != 0;
        _posterior.Add(_measured[track.Slot], 1);
        if (!regular || !_posterior.ToMoments(x, y, track.State)) Tracker.Counters.NumericFaults++;
    }
}
