using MeshTrack.Fusion;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Targets;

/// <summary>Known targets have the same ids on every node, so no record is a stranger.</summary>
internal sealed class KnownTargetRouter(RuleContext context, FusionRule rule) : RecordRouter(context, rule)
{
    protected override void PairByIds(DatagramReader reader, Neighbour sender, int timeMs)
    {
        TrackRecord record = reader.Record;
        while (reader.Next())
        {
            Track? track = Tracker.Tracks.Find(record.Id);
            if (track != null) Rule.Fuse(track, record, sender, timeMs);
        }
    }

    protected override void PlaceStrangers(DatagramReader reader, Neighbour sender, int timeMs)
    {
    }
}
