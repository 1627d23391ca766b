using MeshTrack.Fusion;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Host.Research.Baselines;

/// <summary>
/// Olfati-Saber's Kalman consensus filter, as Algorithm 1 of Kamal, Ding, Song, Farrell and Roy-Chowdhury gives it: a
/// node adds its neighbourhood's measurements, and is pulled toward its neighbours' states, however little they know.
/// </summary>
/// <remarks>
/// The first round carries measurements and priors. Any later ones carry the estimate, and repeat the pull alone. With
/// unknown targets a covariance is sent too, for matching.
/// </remarks>
internal sealed class KcfRule(RuleContext context) : FusionRule(context, context.Network.RoundsOr(1))
{
    private readonly int stateParts = context.Targets.StateParts;

    // For each track: the mean last sent, with the prior's covariance; and in this round Σ (xⱼ - x), and its terms.
    private readonly Moments[] sent = Moments.Many(context.Slots);
    private readonly Moments[] pulls = Moments.Many(context.Slots);
    private readonly int[] heard = new int[context.Slots];
    private readonly bool[] hasPrior = new bool[context.Slots];

    public override void Filter()
    {
        for (int i = 0; i < Tracks.Count; i++) KeepPrior(Tracks.Items[i]);
        base.Filter();
    }

    public override int BeginRound() => FrameMs;

    public override bool Write(Track track, DatagramWriter writer)
    {
        if (!hasPrior[track.Slot] || !TakesPart(track)) return WriteMiss(track, writer);
        var own = sent[track.Slot];
        if (writer.Header.Round > 0)
        {
            own.BlendMean(track.State, 1);
            MoveMean(own, FrameMs - track.TimeMs);
        }
        bool measured = writer.Header.Round == 0 && track.Sighting is not null;
        return writer.Add(track, measured ? stateParts | RecordParts.Sighting : stateParts, own, track.Hop);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if (!hasPrior[track.Slot]) KeepPrior(track);

        // (7)-(9), and the innovation of (10), one measurement at a time.
        if ((record.Parts & RecordParts.Sighting) != 0)
            Estimator.Update(track, record, timeMs, Estimator.DistanceSquared(track, record, timeMs));
        if ((record.Parts & RecordParts.Mean) == 0) return;
        MoveMean(record.State, FrameMs - timeMs);
        if (heard[track.Slot]++ == 0) pulls[track.Slot].Clear();
        pulls[track.Slot].Add(record.State, 1);
        pulls[track.Slot].Add(sent[track.Slot], -1);
    }

    /// <summary>(10) and (11): x += ε P Σ (xⱼ - x) / (1 + ‖P‖). Late records share the weight of Δmax.</summary>
    public override void Combine()
    {
        for (int i = 0; i < Tracks.Count; i++)
        {
            int slot = Tracks.Items[i].Slot;
            if (heard[slot] == 0) continue;
            var (x, p, d) = (Tracks.Items[i].State, sent[slot], pulls[slot]);
            float step = Targets.Fusion.ConsensusRate / Math.Max(heard[slot], Network.MaxDegree);
            float gain = step / (1 + Norm(p));
            x.X += gain * (p.XX * d.X + p.XY * d.Y + p.XU * d.U + p.XV * d.V);
            x.Y += gain * (p.XY * d.X + p.YY * d.Y + p.YU * d.U + p.YV * d.V);
            x.U += gain * (p.XU * d.X + p.YU * d.Y + p.UU * d.U + p.UV * d.V);
            x.V += gain * (p.XV * d.X + p.YV * d.Y + p.UV * d.U + p.VV * d.V);
            heard[slot] = 0;
        }
    }

    protected override void Started(Track track) => (hasPrior[track.Slot], heard[track.Slot]) = (false, 0);

    private static float Norm(Moments p) => Scalar.Sqrt(
        p.XX * p.XX + p.YY * p.YY + p.UU * p.UU + p.VV * p.VV +
        2 * (p.XY * p.XY + p.XU * p.XU + p.XV * p.XV + p.YU * p.YU + p.YV * p.YV + p.UV * p.UV));

    private static void MoveMean(Moments g, int byMs) =>
        (g.X, g.Y) = (g.X + byMs * 0.001f * g.U, g.Y + byMs * 0.001f * g.V);

    private void KeepPrior(Track track)
    {
        Estimator.Advance(track, FrameMs);
        sent[track.Slot].CopyFrom(track.State);
        Estimator.Move(sent[track.Slot], FrameMs - track.TimeMs);
        hasPrior[track.Slot] = true;
    }
}
