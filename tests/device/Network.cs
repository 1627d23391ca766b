using System;

namespace MeshTrack.DeviceTests;

/// <summary>Three nodes in memory, watching generated people walk in lanes, with noise and some loss.</summary>
internal sealed class Network
{
    public const int NodeCount = 3;

    private const int PeriodMs = 200, StepMs = 20;

    public readonly Node[] Nodes = new Node[NodeCount];

    /// <summary>The last datagram sent.</summary>
    public readonly byte[] Datagram = new byte[NodeLimits.DatagramBytes];
    public int DatagramLength;

    /// <summary>Starts shortly before a 32-bit count of milliseconds changes its sign.</summary>
    public long NowMs = int.MaxValue - 2000;

    /// <summary>Covers every byte sent and every bit of every track reported.</summary>
    public int Checksum;

    /// <summary>Time spent inside the nodes, in ticks of 100 ns.</summary>
    public long BusyTicks;

    private readonly BoxFrame _boxes;
    private readonly int _people;
    private int _frame, _seed = 1;

    public Network(string rule, int people, bool withKey = false)
    {
        _people = people;
        _boxes = new BoxFrame(people);
        for (int id = 0; id < NodeCount; id++)
        {
            Nodes[id] = new Node(new NodeSettings
            {
                Id = id,
                Rule = rule,
                Camera = new Camera(Homography(id), 640, 480),
                FramePeriodMs = PeriodMs,
                MaxTracks = people + 2,
                MaxDetections = people,
                MaxNeighbours = NodeCount - 1,
                NodeCount = NodeCount,
                MaxDegree = NodeCount - 1,
                Key = withKey ? new byte[16] : null,
                Hmac = new ToyHmac(),
            });
        }
    }

    public void Run(int frames)
    {
        for (int end = _frame + frames; _frame < end; _frame++)
        {
            for (int id = 0; id < NodeCount; id++) Observe(id);
            for (int ms = 0; ms < PeriodMs; ms += StepMs, NowMs += StepMs)
            {
                for (int id = 0; id < NodeCount; id++) Broadcast(id);
            }

            foreach (Node node in Nodes) Report(node);
        }
    }

    /// <summary>A number under <paramref name="limit"/>. System.Random differs between the runtimes.</summary>
    public int Draw(int limit)
    {
        _seed = _seed * 1664525 + 1013904223;
        return ((_seed >> 12) & 0xFFFFF) % limit;
    }

    // Cameras a metre apart, 6 m up at y = -4, that look along y.
    private static float[] Homography(int id) => new float[] { 200, 320, 1080 - 200 * id, 0, 100, 1600, 0, 1, 4 };

    private void Observe(int id)
    {
        float[] h = Homography(id);
        _boxes.Clear();
        for (int person = 0; person < _people; person++)
        {
            float walked = 0.1f * _frame;
            float x = 1.5f * (person - _people / 2) + 2, y = person % 2 == 0 ? 1 + walked : 6 - walked;
            float depth = h[7] * y + h[8], height = 500 / depth;
            float u = (h[0] * x + h[1] * y + h[2]) / depth + 0.5f * (Draw(9) - 4);
            float v = (h[4] * y + h[5]) / depth + 0.5f * (Draw(9) - 4);
            _boxes.Add(u - height / 6, v - height, height / 3, height, 0.9f);
        }

        long start = DateTime.UtcNow.Ticks;
        Nodes[id].Observe(_boxes, NowMs - 30, NowMs);
        BusyTicks += DateTime.UtcNow.Ticks - start;
    }

    private void Broadcast(int sender)
    {
        while (Nodes[sender].NextPollMs <= NowMs)
        {
            long start = DateTime.UtcNow.Ticks;
            int length = Nodes[sender].Poll(Datagram, NowMs);
            for (int id = 0; length > 0 && id < NodeCount; id++)
            {
                if (id != sender && Draw(20) != 0) Nodes[id].Receive(Datagram, length, NowMs);
            }

            BusyTicks += DateTime.UtcNow.Ticks - start;
            if (length == 0) return;
            DatagramLength = length;
            for (int i = 0; i < length; i++) Mix(Datagram[i]);
        }
    }

    private void Report(Node node)
    {
        long start = DateTime.UtcNow.Ticks;
        int count = node.Report(NowMs);
        BusyTicks += DateTime.UtcNow.Ticks - start;
        for (int i = 0; i < count; i++)
        {
            TrackReport track = node.Reports[i];
            Mix(track.Id);
            foreach (float value in new[] { track.X, track.Y, track.Vx, track.Vy, track.Sxx, track.Sxy, track.Syy })
                Mix(BitConverter.ToInt32(BitConverter.GetBytes(value), 0));
        }
    }

    private void Mix(int value) => Checksum = (Checksum ^ (Checksum >> 15) ^ value) * 16777619;
}
