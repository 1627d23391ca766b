using MeshTrack.Fusion;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Host.Research.Baselines;

/// <summary>
/// Zhu and others' sequential asynchronous filter, as Katragadda's thesis describes it in 2.4.1: nodes broadcast their
/// measurements, and each is added as if it had been captured when it arrived.
/// </summary>
internal sealed class SafRule(RuleContext context) : FusionRule(context, 1)
{
    public override int BeginRound() => FrameMs;

    public override bool Write(Track track, DatagramWriter writer) =>
        track.Sighting is null ? WriteMiss(track, writer) : writer.Add(track, RecordParts.Sighting, track.State, 0);

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.Sighting) != 0)
            Estimator.Update(track, record, NowMs, Estimator.DistanceSquared(track, record, timeMs));
    }
}
