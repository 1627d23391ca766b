using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// The adaptive consensus filter with its general adaptation: each node filters alone, then takes a mean of its
/// neighbourhood's states that favours the nodes which see the target. Ali, Ilić, Stanković and Stanković, (9)-(15).
/// </summary>
/// <remarks>
/// With known targets a node sends a state and a weight, and keeps its own covariance, as published. With unknown
/// targets covariances are blended with the same weights: a node that does not see a person would otherwise open its
/// gate until it took someone else. And a node that does not see the person, whose weight is small, sends only to
/// carry the track toward the hop limit.
/// </remarks>
internal sealed class AcfRule(Tracker tracker, int rounds) : FusionRule(tracker, rounds)
{
    /// <summary>α, the memory of the importance recursion.</summary>
    private const float Memory = 0.05f;

    /// <summary>ε, which keeps the weights defined when nobody sees the target.</summary>
    private const float LeastImportance = 1e-12f;

    private readonly int _parts =
        RecordParts.Values | (tracker.Tuning.KnownTargets ? RecordParts.Mean : RecordParts.State);

    // For each track: this node's ω, and the sum and number of the ω in the mean so far, its own included.
    private readonly float[] _importance = new float[tracker.Tracks.Items.Length];
    private readonly float[] _importanceSum = new float[tracker.Tracks.Items.Length];
    private readonly int[] _heard = new int[tracker.Tracks.Items.Length];

    public override void Filter()
    {
        base.Filter();
        for (int i = 0; i < Tracks.Count; i++)
        {
            // (15): ω ← α · mean of the neighbourhood's ω + γ
            Track track = Tracks.Items[i];
            int slot = track.Slot;
            _importance[slot] = Memory * _importanceSum[slot] / _heard[slot] + (track.Sighting == null ? 0 : 1);
        }
    }

    public override bool Write(Track track, DatagramWriter writer)
    {
        int slot = track.Slot;
        writer.Values[0] = _importanceSum[slot] = _importance[slot] + LeastImportance;
        writer.ValueCount = _heard[slot] = 1;
        return track.Sighting != null || IsRelayed(track)
            ? writer.Add(track, _parts, track.State, track.Hop)
            : WriteMiss(track, writer);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & _parts) != _parts || record.ValueCount != 1) return;
        float importance = record.Values[0];
        if (!(0 < importance && importance < 2)) return;
        Tracker.Advance(track, timeMs);
        Tracker.Move(record.State, track.TimeMs - timeMs);

        // (10) and (14): ξ ← Σ ωⱼ ξⱼ / Σ ωⱼ, as a running mean
        float share = importance / (_importanceSum[track.Slot] += importance);
        _heard[track.Slot]++;
        track.State.BlendVector(record.State, share);
        if ((_parts & RecordParts.Covariance) != 0) track.State.BlendMatrix(record.State, share);
    }

    protected override void Started(Track track)
    {
        _importance[track.Slot] = _importanceSum[track.Slot] = 0;
        _heard[track.Slot] = 1;
    }
}
