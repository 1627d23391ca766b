using MathNet.Numerics.LinearAlgebra;
using MeshTrack.Association;
using MeshTrack.Fusion;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Host.Research.Baselines;

/// <summary>
/// GKCF's matching across cameras, which ignores ids: the assignment of a neighbour's priors to this node's with the
/// least sum of Mahalanobis distances over position and velocity. Kamal, Ding, Song, Farrell and Roy-Chowdhury, (30).
/// </summary>
/// <param name="context">The node's parts. Its frames must be captured with its neighbours'.</param>
/// <param name="rule">Holds the priors, and is given each matched record.</param>
/// <param name="gate">The squared distance from which two tracks are not paired.</param>
internal sealed class WholeStateRouter(RuleContext context, InformationConsensusRule rule, float gate)
    : RecordRouter(context, rule)
{
    private readonly Assignment assignment = new(context.Slots, context.Slots, context.Slots * context.Slots);

    protected override void PairByIds(DatagramReader reader, Neighbour sender, int timeMs)
    {
        var record = reader.Record;
        for (int start = reader.Position; reader.Next(); start = reader.Position)
        {
            if ((record.Parts & RecordParts.State) == RecordParts.State) KeepStranger(record, start);
        }
    }

    protected override void PlaceStrangers(DatagramReader reader, Neighbour sender, int timeMs)
    {
        Track[] tracks = Tracker.Tracks.Items[..Tracker.Tracks.Count];
        assignment.Begin(tracks.Length);
        for (int row = 0; row < StrangerCount; row++)
        {
            var theirs = ReadStranger(reader, row).State;
            foreach (var (column, track) in tracks.Index())
            {
                double distance = Distance(rule.OpinionOf(track), theirs);
                if (distance < gate) assignment.AddPair(column, (float)(distance - gate));
            }
            assignment.EndRow();
        }

        for (int row = 0; row < StrangerCount; row++)
        {
            int column = assignment.ColumnOf[row];
            if (column != Assignment.None) Rule.Fuse(tracks[column], ReadStranger(reader, row), sender, timeMs);
        }
    }

    /// <summary>(30): (a - b)ᵀ (Pa + Pb)⁻¹ (a - b).</summary>
    private static double Distance(Moments a, Moments b)
    {
        Vector<double> difference = DenseMoments.MeanOf(a) - DenseMoments.MeanOf(b);
        return difference * (DenseMoments.CovarianceOf(a) + DenseMoments.CovarianceOf(b)).Solve(difference);
    }
}
