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
internal class AcfRule(RuleContext context, int defaultRounds = 1)
    : FusionRule(context, context.Network.RoundsOr(defaultRounds))
{
    /// <summary>α, the memory of the importance recursion.</summary>
    private const float Memory = 0.05f;

    /// <summary>ε, which keeps the weights defined when nobody sees the target.</summary>
    private const float LeastImportance = 1e-12f;

    private const int LongRoundMs = 1000;

    /// <summary>For each track, this node's ω.</summary>
    protected readonly float[] Importance = new float[context.Slots];

    /// <summary>This node's entry in its own row of the adjacency matrix.</summary>
    protected float OwnLink = 1;

    private readonly int _parts = RecordParts.Values | context.Targets.StateParts;

    // For each track: the sum of the ω in the mean so far, its own included, and the sum of their links.
    private readonly float[] _importanceSum = new float[context.Slots];
    private readonly float[] _heard = new float[context.Slots];

    private int _filteredMs;

    public override void Filter()
    {
        base.Filter();
        _filteredMs = NowMs;
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            Importance[track.Slot] = Weigh(track, NeighbourhoodOf(track));
        }
    }

    public override bool Write(Track track, DatagramWriter writer)
    {
        int slot = track.Slot;
        float importance = Importance[slot] + LeastImportance;

        // The round's mean starts from this node's own term.
        _heard[slot] = OwnLink;
        _importanceSum[slot] = OwnLink * importance;
        if (track.Sighting == null && !IsRelayed(track)) return WriteMiss(track, writer);
        writer.ValueCount = 1;
        writer.Values[0] = importance;
        return writer.Add(track, _parts, track.State, track.Hop);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & _parts) != _parts || record.ValueCount != 1) return;
        float importance = record.Values[0];
        if (!(0 < importance && importance < 2)) return;
        if (timeMs != track.TimeMs) Estimator.Align(track, record.State, timeMs);

        // A slow node hears each neighbour many times in a round. Unless its mean forgets, it follows none of them.
        int slot = track.Slot;
        if (NowMs - _filteredMs > LongRoundMs)
        {
            _importanceSum[slot] *= 0.5f;
            _heard[slot] *= 0.5f;
        }

        // (10) and (14): ξ ← Σ ωⱼ ξⱼ / Σ ωⱼ, as a running mean
        float link = LinkTo(sender), weight = importance * link, sum = _importanceSum[slot] + weight;
        float share = weight / sum;
        _importanceSum[slot] = sum;
        _heard[slot] += link;
        track.State.BlendMean(record.State, share);
        if ((_parts & RecordParts.Covariance) != 0) track.State.BlendCovariance(record.State, share);
    }

    /// <summary>(15): ω ← α · mean of the neighbourhood's ω + γ</summary>
    protected virtual float Weigh(Track track, float neighbourhood) => Memory * neighbourhood + DetectionOf(track);

    /// <summary>A neighbour's entry in this node's row of the adjacency matrix.</summary>
    protected virtual float LinkTo(Neighbour sender) => 1;

    /// <summary>The mean of the ω in the latest round.</summary>
    protected float NeighbourhoodOf(Track track) => _importanceSum[track.Slot] / _heard[track.Slot];

    /// <summary>γ = 1 - β₀, the probability that this camera detected the target.</summary>
    protected float DetectionOf(Track track) => track.Sighting == null ? 0 : Associator.DetectionOf(track);

    protected override void Started(Track track)
    {
        Importance[track.Slot] = _importanceSum[track.Slot] = 0;
        _heard[track.Slot] = 1;
    }
}
