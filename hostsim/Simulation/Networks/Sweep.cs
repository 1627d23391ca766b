namespace MeshTrack.Host.Simulation.Networks;

/// <summary>
/// Gives a replay the results of a <see cref="Network"/>, bit for bit, when nothing watches the order of its events.
/// That order visits every node several times a frame, and a large site does not fit in the processor's cache. Here
/// one node at a time is taken through several periods, and those that it hears are run only as far as it needs.
/// </summary>
internal sealed class Sweep : IReplayTarget
{
    private readonly Runner[] runners;
    private readonly byte[] buffer = new byte[NodeLimits.DatagramBytes];
    private readonly List<Turn> waiting = [];
    private IReadOnlyList<Period> periods = [];
    private Traffic traffic;

    public Sweep(IReadOnlyList<Node> nodes, RadioGraph graph, Radio radio, int seed)
    {
        runners = [.. Station.Draw(nodes, radio, seed).Select((station, index) => new Runner(this, index, station))];
        foreach (var (index, runner) in runners.Index())
        {
            runner.Senders = [.. graph.HeardBy(index).Select(sender => runners[sender])];
            runner.Hearers = [.. graph.Hearers(index).Select(hearer => runners[hearer])];
        }
        Ids = [.. nodes.Select(node => node.Settings.Id)];
        Counters = [.. nodes.Select(node => node.Counters)];
    }

    public IReadOnlyList<int> Ids { get; }

    public IReadOnlyList<NodeCounters> Counters { get; }

    public void Play(IReadOnlyList<Period> periods, BoxFrame boxes, CancellationToken cancel)
    {
        this.periods = periods;
        foreach (var runner in runners) runner.Enter(0);
        foreach (var runner in runners)
        {
            cancel.ThrowIfCancellationRequested();
            runner.Finish(boxes);
        }

        // So far each period holds only its own traffic.
        foreach (var period in periods) period.Traffic = traffic = traffic.Plus(period.Traffic);

        waiting.Clear();
        foreach (var runner in runners) waiting.AddRange(runner.Polls);
        Turn.CutHistory(waiting);
    }

    /// <summary>One node, at a time of its own.</summary>
    private sealed class Runner
    {
        private readonly Sweep sweep;
        private readonly int index;
        private readonly Station station;
        private readonly Action<int, byte[]> broadcast;

        /// <summary>What others have sent, in the order of their turns. Some may be ahead of this node.</summary>
        private readonly List<(Turn Turn, byte[] Datagram)> air = [];
        private readonly Queue<(long Micros, byte[] Datagram)> arriving = [];
        private Period? period;
        private int periodIndex;
        private long captureMicros, reportMicros;
        private Turn? turn;

        public Runner(Sweep sweep, int index, Station station) =>
            (this.sweep, this.index, this.station, broadcast) = (sweep, index, station, Broadcast);

        public Runner[] Senders { get; set; } = [];

        public Runner[] Hearers { get; set; } = [];

        /// <summary>
        /// Every poll that was asked for and is still to come. As in the queue, the first for a time is the one that
        /// counts, even if the node has changed its mind in between.
        /// </summary>
        public List<Turn> Polls { get; } = [];

        private long NextMicros => Math.Min(Math.Min(captureMicros, reportMicros), station.PollMicros);

        public void Enter(int next)
        {
            periodIndex = next;
            period = next < sweep.periods.Count ? sweep.periods[next] : null;
            captureMicros = period?.CaptureMicrosOf(index) ?? long.MaxValue;
            reportMicros = period?.EndMicros ?? long.MaxValue;
        }

        public void Finish(BoxFrame boxes)
        {
            while (period is not null) Step(boxes);
        }

        // A node that waits here is never stepped by those that it waits for, since they are behind it.
        private void Step(BoxFrame boxes)
        {
            long now = NextMicros;
            foreach (var sender in Senders)
            {
                while (sender.NextMicros < now) sender.Step(boxes);
            }

            ReceiveBefore(now);
            if (now == reportMicros) Report();
            else if (now == captureMicros) Capture(boxes, now);
            else Poll(now);
        }

        private void ReceiveBefore(long now)
        {
            int sent = 0;
            for (; sent < air.Count && air[sent].Turn.Micros < now; sent++)
            {
                var (sending, datagram) = air[sent];
                if (station.Receiver.Deliver(sending.Micros, datagram.Length) is { } micros)
                    arriving.Enqueue((micros, datagram));
            }
            air.RemoveRange(0, sent);

            while (arriving.TryPeek(out var next) && next.Micros < now)
                station.Receive(arriving.Dequeue().Datagram, next.Micros);
        }

        private void Report()
        {
            period!.Note(index, sweep.Ids[index], station.Report(period.StartMicros));
            Enter(periodIndex + 1);
        }

        private void Capture(BoxFrame boxes, long now)
        {
            captureMicros = long.MaxValue;
            station.Observe(boxes, period!.Capture(index, boxes), now);
            SchedulePoll(Turn.OfCapture(now, index));
        }

        private void Poll(long now)
        {
            int first = 0;
            while (Polls[first].Micros != now) first++;
            turn = Polls[first];
            Polls.RemoveAt(first);
            station.Poll(sweep.buffer, now, broadcast);
            SchedulePoll(turn);
        }

        private void SchedulePoll(Turn cause)
        {
            for (int i = Polls.Count - 1; i >= 0; i--)
            {
                if (Polls[i].Micros < cause.Micros) Polls.RemoveAt(i);
            }
            Polls.Add(cause.AskForPoll(station.SchedulePoll(cause.Micros)));
        }

        private void Broadcast(int sender, byte[] datagram)
        {
            period!.Traffic = period.Traffic.Plus(datagram.Length);
            foreach (var hearer in Hearers)
            {
                int at = hearer.air.Count;
                while (at > 0 && hearer.air[at - 1].Turn.CompareTo(turn) > 0) at--;
                hearer.air.Insert(at, (turn!, datagram));
            }
        }
    }
}
