namespace MeshTrack.Host.Simulation.Networks;

/// <summary>A simulated node with its clock and its side of the radio. Times are the simulation's, in µs.</summary>
internal sealed class Station
{
    private readonly int index;
    private readonly INodeProbe? probe;

    private Station(int index, Node node, Radio radio, long beaconPhase, Random random, INodeProbe? probe)
    {
        (this.index, Node, this.probe) = (index, node, probe);
        Clock = NodeClock.Draw(radio, random);
        Receiver = new Receiver(radio, beaconPhase, random);
    }

    public Node Node { get; set; }

    public NodeClock Clock { get; set; }

    public Receiver Receiver { get; }

    /// <summary>When the node is next polled.</summary>
    public long PollMicros { get; set; } = long.MaxValue;

    public static Station[] Draw(IReadOnlyList<Node> nodes, Radio radio, int seed, INodeProbe? probe = null)
    {
        long beaconPhase = Seeds.Stream(seed, -1).NextInt64(radio.BeaconMicros);
        return [.. nodes.Select((node, index) =>
            new Station(index, node, radio, beaconPhase, Seeds.Stream(seed, node.Settings.Id), probe))];
    }

    public void Observe(BoxFrame boxes, int delayMs, long now)
    {
        long ms = Clock.MsAt(now);
        probe?.Enter(index, NodeCall.Observe);
        Node.Observe(boxes, ms - delayMs, ms);
        probe?.Leave(index, NodeCall.Observe);
    }

    public void Receive(byte[] datagram, long now)
    {
        probe?.Enter(index, NodeCall.Receive);
        Node.Receive(datagram, datagram.Length, Clock.MsAt(now));
        probe?.Leave(index, NodeCall.Receive);
    }

    /// <summary>Hands each datagram that is due to <paramref name="broadcast"/>, with the sender's index.</summary>
    public void Poll(byte[] buffer, long now, Action<int, byte[]> broadcast)
    {
        while (true)
        {
            probe?.Enter(index, NodeCall.Poll);
            int length = Node.Poll(buffer, Clock.MsAt(now));
            long nextMs = Node.NextPollMs;
            probe?.Leave(index, NodeCall.Poll);
            if (length > 0) broadcast(index, buffer[..length]);
            if (length == 0 || nextMs > Clock.MsAt(now)) return;
        }
    }

    /// <summary>Sets <see cref="PollMicros"/> to the time that the node asks for, and gives it.</summary>
    public long SchedulePoll(long now) => PollMicros = Math.Max(now, Clock.MicrosAt(Node.NextPollMs));

    public ReadOnlySpan<TrackReport> Report(long micros)
    {
        probe?.Enter(index, NodeCall.Report);
        int count = Node.Report(Clock.MsAt(micros));
        probe?.Leave(index, NodeCall.Report);
        return Node.Reports.AsSpan(0, count);
    }
}
