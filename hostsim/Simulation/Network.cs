namespace MeshTrack.Host.Simulation;

/// <summary>
/// A seeded discrete-event network of real nodes, which share nothing but encoded datagrams. At any one instant all
/// nodes capture, then all send, then all receive, so with an ideal radio rounds run in lock step.
/// </summary>
internal sealed class Network : ITrackers
{
    private readonly RadioGraph graph;
    private readonly INodeProbe? probe;
    private readonly NodeClock[] clocks;
    private readonly Receiver[] receivers;
    private readonly long[] pollMicros;
    private readonly byte[] buffer = new byte[NodeLimits.DatagramBytes];

    // An event without a datagram is a poll.
    private readonly PriorityQueue<(int Node, byte[]? Datagram), EventOrder> events = new();
    private long scheduled;
    private long now;

    public Network(IReadOnlyList<Node> nodes, RadioGraph graph, Radio radio, int seed, INodeProbe? probe = null)
    {
        (Nodes, this.graph, this.probe) = (nodes, graph, probe);
        Ids = [.. nodes.Select(node => node.Tracker.Settings.Id)];
        Counters = [.. nodes.Select(node => node.Counters)];
        long beaconPhase = Seeds.Stream(seed, -1).NextInt64(radio.BeaconMicros);
        Random[] streams = [.. Ids.Select(id => Seeds.Stream(seed, id))];
        clocks = [.. streams.Select(random => NodeClock.Draw(radio, random))];
        receivers = [.. streams.Select(random => new Receiver(radio, beaconPhase, random))];
        pollMicros = [.. nodes.Select(_ => long.MaxValue)];
        for (int i = 0; i < nodes.Count; i++) probe?.Created(i, nodes[i]);
    }

    public IReadOnlyList<Node> Nodes { get; }

    public IReadOnlyList<int> Ids { get; }

    public IReadOnlyList<NodeCounters> Counters { get; }

    public Traffic Traffic { get; private set; }

    public void RunUntil(long micros)
    {
        while (events.TryPeek(out var next, out var order) && order.Micros < micros)
        {
            events.Dequeue();
            now = order.Micros;
            if (next.Datagram is not null) Receive(next.Node, next.Datagram);
            else if (pollMicros[next.Node] == now) Poll(next.Node);
        }
        now = micros;
    }

    public void Observe(int camera, BoxFrame boxes) => Observe(camera, boxes, delayMs: 0);

    /// <summary>Hands over a frame that the detector has worked on since it was captured.</summary>
    public void Observe(int camera, BoxFrame boxes, int delayMs)
    {
        long ms = clocks[camera].MsAt(now);
        probe?.Enter(camera, NodeCall.Observe);
        Nodes[camera].Observe(boxes, ms - delayMs, ms);
        probe?.Leave(camera, NodeCall.Observe);
        SchedulePoll(camera);
    }

    public ReadOnlySpan<TrackReport> Report(int tracker, long micros)
    {
        probe?.Enter(tracker, NodeCall.Report);
        int count = Nodes[tracker].Report(clocks[tracker].MsAt(micros));
        probe?.Leave(tracker, NodeCall.Report);
        return Nodes[tracker].Reports.AsSpan(0, count);
    }

    private void Receive(int node, byte[] datagram)
    {
        probe?.Enter(node, NodeCall.Receive);
        Nodes[node].Receive(datagram, datagram.Length, clocks[node].MsAt(now));
        probe?.Leave(node, NodeCall.Receive);
    }

    private void Poll(int node)
    {
        while (true)
        {
            probe?.Enter(node, NodeCall.Poll);
            int length = Nodes[node].Poll(buffer, clocks[node].MsAt(now));
            long nextMs = Nodes[node].NextPollMs;
            probe?.Leave(node, NodeCall.Poll);
            if (length > 0) Broadcast(node, buffer[..length]);
            if (length == 0 || nextMs > clocks[node].MsAt(now)) break;
        }
        SchedulePoll(node);
    }

    private void Broadcast(int sender, byte[] datagram)
    {
        Traffic = Traffic.Plus(datagram.Length);
        probe?.Sent(sender, datagram, now);
        foreach (int receiver in graph.Hearers(sender))
        {
            if (receivers[receiver].Deliver(now, datagram.Length) is { } micros)
                events.Enqueue((receiver, datagram), new EventOrder(micros, IsDelivery: true, scheduled++));
        }
    }

    private void SchedulePoll(int node)
    {
        pollMicros[node] = Math.Max(now, clocks[node].MicrosAt(Nodes[node].NextPollMs));
        events.Enqueue((node, null), new EventOrder(pollMicros[node], IsDelivery: false, scheduled++));
    }

    private readonly record struct EventOrder(long Micros, bool IsDelivery, long Serial) : IComparable<EventOrder>
    {
        public int CompareTo(EventOrder other) =>
            Micros != other.Micros ? Micros.CompareTo(other.Micros)
            : IsDelivery != other.IsDelivery ? IsDelivery.CompareTo(other.IsDelivery)
            : Serial.CompareTo(other.Serial);
    }
}
