using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Host.Sites.Provisioning;
using MeshTrack.Protocol;

namespace MeshTrack.Host.Live.Monitoring;

/// <summary>
/// Reads a network's datagrams as a neighbour would, with a <see cref="Node"/> that has no camera and is never heard.
/// So it knows every rule, starts no track, and shows only ids that the nodes use.
/// </summary>
internal sealed class Listener
{
    /// <summary>Room for nodes that the site file does not list yet.</summary>
    private const int SpareNodes = 8;

    private const int LeastTracks = 128, TracksPerCamera = 2;

    private readonly Node node;
    private readonly Point origin;
    private readonly DatagramReader reader = new();

    /// <summary>Null for a network that does not sign, whose nodes may start their numbers anew at will.</summary>
    private readonly WipedBoards? wiped;

    private readonly byte[] unsent = new byte[NodeLimits.DatagramBytes];

    /// <summary>The nodes have dropped an id when they go on seeing its person this long without using it.</summary>
    private readonly int disuseMs;

    /// <summary>When each track's id was last in a datagram.</summary>
    private Dictionary<int, int> usedMs = [];

    /// <param name="key">Null for a network that does not sign.</param>
    public Listener(NetworkPlan plan, byte[]? key, int cameras)
    {
        var settings = new NodeSettings
        {
            // Of two nodes that dispute a track's id, the one with the higher id gives way.
            Id = NodeLimits.NodeId,
            ListenOnly = true,
            Key = key,
            Hmac = new DesktopHmac(),
            Rounds = plan.Rounds,
            HopLimit = plan.HopLimit,
            FramePeriodMs = plan.FramePeriodMs,
            NodeCount = plan.NodeCount,
            MaxDegree = plan.MaxDegree,
            MaxNeighbours = Math.Min(NodeLimits.Capacity, cameras + SpareNodes),
            MaxTracks = Math.Clamp(TracksPerCamera * cameras, LeastTracks, NodeLimits.Capacity),
        };
        if (settings.Problem() is { } problem) throw InputException.In(NetworkPlan.Name, problem);
        settings.Rule = plan.Rule;
        node = RuleSet.OfBoards.MakeNode(settings);
        wiped = key is null ? null : new WipedBoards();
        (origin, disuseMs) = (plan.Origin, 300 + 2 * plan.FramePeriodMs);
    }

    public NodeCounters Counters => node.Counters;

    /// <summary>The header of a datagram that was let in; null for one that was refused and counted.</summary>
    public DatagramHeader? Receive(byte[] datagram, int length, long nowMs)
    {
        Advance(nowMs);
        if (!Admit(datagram, length, nowMs)) return null;

        reader.Open(datagram, length);
        while (reader.Next()) usedMs[reader.Record.Id] = (int)nowMs;
        var header = new DatagramHeader();
        header.Read(datagram);
        wiped?.Hear(header, datagram, length, nowMs);
        return header;
    }

    /// <summary>The clock of a node that has just been heard, less this host's.</summary>
    public int ClockOffsetMs(int sender) => -node.Gate.Neighbours.Find(sender)!.Clock.Ms;

    /// <summary>Everyone who is tracked, in the site's coordinates.</summary>
    public TrackRow[] Report(long nowMs)
    {
        Advance(nowMs);
        TrackRow[] rows = [..
            from t in node.Reports.Take(node.Report(nowMs))
            where usedMs.ContainsKey(t.Id)
            select new TrackRow(0, 0, t.Id, origin.X + t.X, origin.Y + t.Y, t.Vx, t.Vy, t.Sxx, t.Sxy, t.Syy).Rounded()];
        DropDisusedIds();
        return rows;
    }

    private bool Admit(byte[] datagram, int length, long nowMs)
    {
        if (wiped?.WasHeard(datagram, length) == true)
        {
            Counters.DatagramsRepeated++;
            return false;
        }

        // A datagram is counted as repeated only after its signature has been checked.
        int repeated = Counters.DatagramsRepeated;
        if (node.TryReceive(datagram, length, nowMs)) return true;
        var header = node.Gate.Reader.Header;
        if (Counters.DatagramsRepeated == repeated || wiped?.IsLive(header, datagram, length, nowMs) != true)
            return false;
        if (node.Gate.Neighbours.Find(header.Sender) is not { } sender) return false;
        (sender.IsTrusted, Counters.DatagramsRepeated) = (false, repeated);
        return node.TryReceive(datagram, length, nowMs);
    }

    /// <summary>Polling is what moves a node on in time. What it would send goes nowhere.</summary>
    private void Advance(long nowMs)
    {
        while (node.Poll(unsent, nowMs) > 0) { }
    }

    /// <summary>
    /// A node keeps the older of two ids, and its neighbours come round to it. Nobody hears this one, so it must come
    /// round itself: it takes an id that any other outranks, which the next record of that person replaces.
    /// </summary>
    private void DropDisusedIds()
    {
        Dictionary<int, int> kept = [];
        foreach (var track in node.Tracker.Tracks.Items.Take(node.Tracker.Tracks.Count))
        {
            if (!usedMs.TryGetValue(track.Id, out int ms)) continue;
            if (track.SeenMs - ms > disuseMs) track.Id = int.MaxValue - track.Slot;
            else kept[track.Id] = ms;
        }
        usedMs = kept;
    }
}
