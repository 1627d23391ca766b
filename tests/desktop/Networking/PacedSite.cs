using MeshTrack.Host;
using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Host.Simulation.Scenes;

namespace MeshTrack.Tests.Networking;

/// <summary>One node of a <see cref="PacedSite"/>. One that does not see has too short a range.</summary>
/// <param name="ConfiguredMs">The period that the node is told, where that is not the true one.</param>
internal sealed record Pace(int PeriodMs, int LatencyMs = 0, bool Sees = true, int? ConfiguredMs = null);

/// <summary>Signed nodes round a floor, each with a detector of its own period and latency.</summary>
internal sealed class PacedSite : IInterference
{
    private const int Capacity = 96;

    private readonly Pace[] paces;
    private readonly PinholeCamera[] cameras;
    private readonly BoxFrame boxes = new(Capacity);
    private readonly bool isChain;
    private long nowMs;

    /// <param name="isChain">Each node hears only the one before it and the one after.</param>
    public PacedSite(string rule, Radio radio, bool isChain, params Pace[] paces)
        : this(rule, radio, isChain ? paces.Length - 1 : 1, isChain, paces)
    {
    }

    public PacedSite(string rule, Radio radio, int hopLimit, bool isChain, params Pace[] paces)
    {
        (this.paces, this.isChain) = (paces, isChain);
        cameras = [.. paces.Select((pace, i) => new PinholeCamera(
            i + 1, new(16 * double.CosPi(0.4 * i), 16 * double.SinPi(0.4 * i)), elevation: 16, aim: new(0, 0),
            range: pace.Sees ? null : 2))];
        var deployment = new Deployment(
            new Site("floor", 10, new Area(-8, -8, 8, 8), [.. cameras.Select(camera => camera.Site)]), null);
        Network = new Network([.. paces.Select(Make)], deployment.Graph, radio, seed: 1) { Interference = this };

        Node Make(Pace pace, int index)
        {
            var node = deployment.SettingsOf(index);
            (node.Rule, node.HopLimit) = (rule, hopLimit);
            node.FramePeriodMs = pace.ConfiguredMs ?? pace.PeriodMs;
            (node.Key, node.Hmac) = (Seeds.Key(1), new DesktopHmac());
            node.MaxTracks = node.MaxDetections = isChain ? Capacity : 16;
            return new Node(node);
        }
    }

    public Network Network { get; }

    /// <summary>Where everyone is, by seconds.</summary>
    public Func<double, IEnumerable<Point>> People { get; set; } = _ => [];

    public int[] IdsOf(int node) => [.. Network.Report(node, 1000 * nowMs).ToArray().Select(track => track.Id).Order()];

    /// <summary>How far apart two nodes put the only person.</summary>
    public double MetresBetween(int node, int other)
    {
        var a = Assert.Single(Network.Report(node, 1000 * nowMs).ToArray());
        var b = Assert.Single(Network.Report(other, 1000 * nowMs).ToArray());
        return double.Hypot(a.X - b.X, a.Y - b.Y);
    }

    /// <param name="sample">Called ten times a second, out of step with every detector.</param>
    public PacedSite Run(double seconds, Action? sample = null)
    {
        for (long endMs = nowMs + (long)(1000 * seconds); nowMs < endMs; Network.RunUntil(1000 * ++nowMs))
        {
            for (int node = 0; node < paces.Length; node++)
            {
                if ((nowMs + 37 * node) % paces[node].PeriodMs == 0)
                    Network.Observe(node, BoxesOf(node), paces[node].LatencyMs);
            }
            if (nowMs % 97 == 0) sample?.Invoke();
        }
        return this;
    }

    void IInterference.Carry(int sender, int receiver, byte[] datagram, long micros)
    {
        if (!isChain || Math.Abs(sender - receiver) == 1) Network.Deliver(receiver, datagram, micros);
    }

    /// <summary>The frame that a node's detector would hand over now.</summary>
    public BoxFrame BoxesOf(int node)
    {
        boxes.Clear();
        foreach (var place in People((nowMs - paces[node].LatencyMs) / 1000.0))
        {
            if (cameras[node].Detect(0, place) is { } box) boxes.Add(box.Left, box.Top, box.Width, box.Height, 0.9f);
        }
        return boxes;
    }
}
