using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Tests.Detectors;
using MeshTrack.Tests.Hosting;

namespace MeshTrack.Tests.Networking;

/// <summary>Networks that mix the periods and latencies which a configuration allows.</summary>
public class MixedPaceTests
{
    private static readonly Pace Relay = new(125, Sees: false);

    private static readonly string[] Rules = ["hybrid", "acf", "n-consensus"];

    /// <summary>The period and latency of a camera, and the period of the nodes that learn from it.</summary>
    public static MatrixTheoryData<string, (int, int, int)> Paces => new(
        Rules,
        [(10, 0, 10_000), (20, 1000, 125), (125, 1000, 10), (1000, 0, 600), (1000, 1000, 50), (1000, 1900, 125),
            (3000, 1000, 125), (10_000, 0, 125), (10_000, 1000, 125)]);

    [Theory]
    [MemberData(nameof(Paces))]
    public void NodesOneAndTwoHopsAwayReportWhatACameraDoesAndDropNothing(string rule, (int, int, int) paces)
    {
        var (periodMs, latencyMs, othersMs) = paces;
        var relay = new Pace(othersMs, Sees: false);
        var site = new PacedSite(rule, Radio.Ideal, isChain: true, new Pace(periodMs, latencyMs), relay, relay)
        {
            People = Strolling,
        };
        double longest = Math.Max(periodMs, othersMs) / 1000.0;

        int id = Assert.Single(site.Run(6 + 8 * longest).IdsOf(0));

        site.Run(3 + 2 * longest, () => Assert.All([0, 1, 2], node => Assert.Equal([id], site.IdsOf(node))));

        // Over the longest period a prediction grows too vague to be plausible, and what passes it on is dropped.
        Assert.All(site.Network.Counters, counters => Assert.Equal(
            periodMs == NodeLimits.LongestPeriodMs ? counters.RecordsImplausible : 0,
            counters.Drops + counters.ClockResets));
    }

    [Theory]
    [InlineData(300, 250)]
    [InlineData(700, 700)]
    [InlineData(2000, 1900)]
    public void ADetectorThatIsSlowerThanConfiguredIsWaitedFor(int periodMs, int latencyMs)
    {
        var camera = new Pace(periodMs, latencyMs, ConfiguredMs: 125);
        var site = new PacedSite("hybrid", Radio.Ideal, isChain: false, camera, new Pace(125, Sees: false))
        {
            People = Strolling,
        };

        int id = Assert.Single(site.Run(6 + periodMs / 100).IdsOf(0));

        site.Run(6, () => Assert.All([0, 1], node => Assert.Equal([id], site.IdsOf(node))));
    }

    [Theory]
    [InlineData(125, 500)]
    [InlineData(1000, 0)]
    [InlineData(1000, 1000)]
    [InlineData(3000, 1000)]
    public void EveryLineThatALoopPrintsCountsThePerson(int periodMs, int latencyMs)
    {
        var host = new ScriptedHost($"frame_period_ms = {periodMs}", $"latency_ms = {latencyMs}", "report_ms = 130");
        for (int frame = 0; frame < 30; frame++)
        {
            if (frame == 10) host.Lines.Clear();
            host.Chunks.Enqueue(Module.Frame("lines", frame, 120 + frame, 160));
            host.Run(periodMs);
        }

        string[] lines = [.. host.Lines.Where(line => line.StartsWith("tracks", StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.EndsWith(" count=1", line, StringComparison.Ordinal));
    }

    [Fact]
    public void ASlowNodeTakesAllThatAFastOneSends()
    {
        var site = new PacedSite("hybrid", Radio.Ideal, isChain: false, new Pace(10), new Pace(2000))
        {
            People = Strolling,
        };

        Assert.Equal(0, site.Run(8).Network.Counters[1].DatagramsFlooded);
    }

    [Fact]
    public void SlowNodesProveThemselvesToEachOtherInSecondsAndAreHeardBetweenFrames()
    {
        var site = new PacedSite("hybrid", Radio.Ideal, isChain: false, [.. Enumerable.Repeat(new Pace(10_000), 5)]);
        var node = site.Run(8).Network.Nodes[0];
        int received = node.Counters.DatagramsReceived;

        site.Run(5);

        Assert.InRange(node.Counters.DatagramsReceived - received, 4 * 4, 4 * 7);
    }

    [Fact]
    public void ASlowAcfNodeFollowsItsFastNeighboursBetweenItsFrames()
    {
        var site = new PacedSite(
            "acf", Radio.Ideal, isChain: false, new Pace(125), new Pace(125), new Pace(9000, Sees: false))
        {
            People = seconds => [new(3 * Math.Cos(0.3 * seconds), 3 * Math.Sin(0.3 * seconds))],
        };

        site.Run(20).Run(10, () => Assert.InRange(site.MetresBetween(0, 2), 0, 0.3));
    }

    [Fact]
    public void ARelayTakesALateCamerasSightingsThoughAnotherRelayIsAheadOfThem()
    {
        var site = new PacedSite("hybrid", Radio.Poor, hopLimit: 2, isChain: false, new Pace(125, 900), Relay, Relay);

        Assert.InRange(MeanMetresFromTheFirstNode(site, 2), 0, 0.25);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARelayWhoseOwnDetectorIsLatePassesOnWhereSomeoneIsNow(bool seesThem)
    {
        var late = new Pace(125, 900, seesThem);
        var site = new PacedSite("hybrid", Radio.Ideal, isChain: true, new Pace(125), late, Relay);

        Assert.InRange(MeanMetresFromTheFirstNode(site, 2), 0, 0.1);
    }

    [Fact]
    public void NobodyIsWaitedForOnceADetectorThatStalledTwiceIsBack()
    {
        var host = new ScriptedHost("report_ms = 100", "health_ms = 0");
        int[] gapsMs = [125, 125, 125, 125, 2000, 2000, 125];
        foreach (var (frame, gapMs) in gapsMs.Index())
        {
            host.Chunks.Enqueue(Module.Frame("lines", frame, 120 + 3 * frame, 160));
            host.Run(gapMs);
        }
        var track = Assert.Single(host.Loop.Node.Tracker.Tracks.Items, track => track.Sighting is not null);
        Assert.InRange(track.NewsMs - track.SeenMs, 3000, 4000);

        host.Chunks.Enqueue(Module.Frame("lines", gapsMs.Length, 141, 160));
        host.Run(125);

        Assert.Equal(track.SeenMs, track.NewsMs);
    }

    private static IEnumerable<Point> Strolling(double seconds) => [new(0.05 * seconds - 3, 0)];

    /// <summary>How far a node is from the first, on someone who walks in a circle at 1 m/s.</summary>
    private static double MeanMetresFromTheFirstNode(PacedSite site, int node)
    {
        List<double> metres = [];
        site.People = seconds => [new(Math.Cos(0.3 * seconds) / 0.3, Math.Sin(0.3 * seconds) / 0.3)];
        site.Run(8).Run(20, () => metres.Add(site.MetresBetween(0, node)));
        return metres.Average();
    }
}
