using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// The second extended information consensus filter: before the rounds of averaging, neighbours exchange their
/// measurements, and each adds them all to its prior. Katragadda's thesis, (3.2).
/// </summary>
/// <remarks>
/// (u, U) is zero outside its position block, so it travels as a point and its covariance: 5 scalars.
/// </remarks>
internal sealed class Eicf2Rule(RuleContext context)
    : InformationConsensusRule(context, 1, 1 + context.Network.RoundsOr(DefaultRounds))
{
    public override bool Write(Track track, DatagramWriter writer)
    {
        if (writer.Header.Round > 0) return base.Write(track, writer);
        return track.Sighting == null
            ? WriteMiss(track, writer)
            : writer.Add(track, RecordParts.Sighting, track.State, 0);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        base.Fuse(track, record, sender, timeMs);
        if ((record.Parts & RecordParts.Sighting) == 0) return;

        // A late measurement can come in the middle of a round, whose sum is taken about the state that it changes.
        Average(track);
        Estimator.Update(track, record, timeMs, Estimator.DistanceSquared(track, record, timeMs));
    }
}
