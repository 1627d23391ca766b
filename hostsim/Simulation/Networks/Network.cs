namespace MeshTrack.Host.Simulation.Networks;

/// <summary>
/// A seeded discrete-event network of real nodes, which share nothing but encoded datagrams. At any one instant all
/// nodes capture, then all send, then all receive, so with an ideal radio rounds run in lock step.
/// </summary>
internal sealed class Network : ITrackers
{
    private readonly RadioGraph graph;
    private readonly INodeProbe? probe;
    private readonly Node[] nodes;
    private readonly bool[] stopped;
    private readonly Station[] stations;
    private readonly Action<int, byte[]> broadcast;
    private readonly byte[] buffer = new byte[NodeLimits.DatagramBytes];

    // An event without a datagram is a poll.
    private readonly PriorityQueue<(int Node, byte[]? Datagram), EventOrder> events = new();
    private long scheduled;
    private long now;

    public Network(IReadOnlyList<Node> nodes, RadioGraph graph, Radio radio, int seed, INodeProbe? probe = null)
    {
        (this.nodes, this.graph, this.probe, broadcast) = ([.. nodes], graph, probe, Broadcast);
        stopped = new bool[nodes.Count];
        Ids = [.. nodes.Select(node => node.Settings.Id)];
        stations = Station.Draw(nodes, radio, seed, probe);
        for (int i = 0; i < nodes.Count; i++) probe?.Created(i, nodes[i]);
        probe?.Attached(this);
    }

    public IReadOnlyList<Node> Nodes => nodes;

    public IReadOnlyList<int> Ids { get; }

    public IReadOnlyList<NodeCounters> Counters => [.. nodes.Select(node => node.Counters)];

    public Traffic Traffic { get; private set; }

    /// <summary>Meddles with each datagram that the radio would deliver.</summary>
    public IInterference? Interference { get; set; }

    public NodeClock ClockOf(int index) => stations[index].Clock;

    /// <summary>Gives a node another clock, of which it is told nothing.</summary>
    public void SetClock(int index, NodeClock clock)
    {
        stations[index].Clock = clock;
        if (stations[index].PollMicros != long.MaxValue) SchedulePoll(index);
    }

    /// <summary>Cuts a node's power: it takes in, sends and reports nothing more.</summary>
    public void Stop(int index) => (stopped[index], stations[index].PollMicros) = (true, long.MaxValue);

    public bool IsRunning(int index) => !stopped[index];

    /// <summary>Puts a new node in another's place.</summary>
    public void Restart(int index, Node node)
    {
        stations[index].Node = nodes[index] = node;
        (stopped[index], stations[index].PollMicros) = (false, long.MaxValue);
        probe?.Created(index, node);
    }

    /// <summary>Polls a node that has had no frame yet, as a host does when it starts.</summary>
    public void Wake(int index) => Poll(index);

    /// <summary>From now on no socket overflows.</summary>
    public void WidenSockets()
    {
        foreach (var station in stations) station.Receiver.QueueDatagrams = int.MaxValue;
    }

    /// <summary>Has a datagram reach a node at a time to come.</summary>
    public void Deliver(int receiver, byte[] datagram, long micros) =>
        events.Enqueue((receiver, datagram), new EventOrder(micros, IsDelivery: true, scheduled++));

    public void RunUntil(long micros)
    {
        while (events.TryPeek(out var next, out var order) && order.Micros < micros)
        {
            events.Dequeue();
            now = order.Micros;
            if (next.Datagram is not null) Receive(next.Node, next.Datagram);
            else if (stations[next.Node].PollMicros == now) Poll(next.Node);
        }
        now = micros;
    }

    public void Observe(int camera, BoxFrame boxes) => Observe(camera, boxes, delayMs: 0);

    /// <summary>Hands over a frame that the detector has worked on since it was captured.</summary>
    public void Observe(int camera, BoxFrame boxes, int delayMs)
    {
        if (stopped[camera]) return;
        stations[camera].Observe(boxes, delayMs, now);
        SchedulePoll(camera);
    }

    public ReadOnlySpan<TrackReport> Report(int tracker, long micros) =>
        stopped[tracker] ? [] : stations[tracker].Report(micros);

    private void Receive(int node, byte[] datagram)
    {
        if (!stopped[node]) stations[node].Receive(datagram, now);
    }

    private void Poll(int node)
    {
        stations[node].Poll(buffer, now, broadcast);
        SchedulePoll(node);
    }

    private void Broadcast(int sender, byte[] datagram)
    {
        Traffic = Traffic.Plus(datagram.Length);
        probe?.Sent(sender, datagram, now);
        foreach (int receiver in graph.Hearers(sender))
        {
            if (stations[receiver].Receiver.Deliver(now, datagram.Length) is not { } micros) continue;
            if (Interference is null) Deliver(receiver, datagram, micros);
            else Interference.Carry(sender, receiver, datagram, micros);
        }
    }

    private void SchedulePoll(int node) =>
        events.Enqueue((node, null), new EventOrder(stations[node].SchedulePoll(now), IsDelivery: false, scheduled++));

    private readonly record struct EventOrder(long Micros, bool IsDelivery, long Serial) : IComparable<EventOrder>
    {
        public int CompareTo(EventOrder other) =>
            Micros != other.Micros ? Micros.CompareTo(other.Micros)
            : IsDelivery != other.IsDelivery ? IsDelivery.CompareTo(other.IsDelivery)
            : Serial.CompareTo(other.Serial);
    }
}
