using System.Globalization;
using System.Text.RegularExpressions;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Live;

/// <summary>One process for each camera of a real game, with signed datagrams on loopback broadcast.</summary>
[Collection<RealTime>]
public class FiveProcessTests(ITestOutputHelper log)
{
    private const int Stride = 3, Fps = 25, Seconds = 30;
    private const double LeastMota = 0.93;

    private static readonly int[] Cameras = [1, 2, 4, 6, 7];

    private static string Game => Repository.Kit("recordings/apidis");

    private static double Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 1000.0;

    [Theory]
    [InlineData("acf")]
    [InlineData("n-consensus")]
    [InlineData("hybrid")]
    public async Task TheyTrackTheGameTogether(string rule)
    {
        using var site = await LoopbackSite.Of(Game, "--fusion", rule);

        // A low score is given another run only when the machine starved a node of its frames, and never passes.
        for (int attempt = 1; ; attempt++)
        {
            var (nodes, _) = await StartTogether(site, Seconds);
            foreach (var node in nodes) await node.Exits();
            double mota = await Score(site);
            int frames = nodes.Min(FramesTaken);
            log.WriteLine($"{rule}: MOTA {mota:F3}; every node took {frames} frames or more");

            bool starved = frames < (Seconds - 1) * Fps / Stride;
            if (mota < LeastMota && starved && attempt < 3) continue;
            Assert.InRange(mota, LeastMota, 1);
            return;
        }
    }

    [Fact]
    public async Task OneThatIsKilledAndRestartedRejoins()
    {
        const int Victim = 1, Witness = 100, Whole = 60, SettleSeconds = 2, CompareSeconds = 4;
        using var site = await LoopbackSite.Of(Game);

        // It has no camera and listens to the victim alone, so it has tracks only while the victim is heard.
        var shared = File.ReadLines(site.Configuration(Victim))
            .Where(line => line.Split(' ')[0] is not ("id" or "neighbours" or "detector"));
        File.WriteAllLines(
            site.Configuration(Witness), [.. shared, $"id = {Witness}", $"neighbours = {Victim}", "detector = none"]);
        var witness = site.Start(Witness);
        var (nodes, start) = await StartTogether(site, Whole);
        await witness.Prints("^tracks .* count=[1-9]");

        nodes[0].Kill();
        await witness.Prints("^tracks .* count=0");
        var reborn = Play(site, Victim, start, Whole);
        await reborn.Prints("^start .* boot=([2-9])");
        long from = (long)((Now - start + SettleSeconds) * Fps), to = from + CompareSeconds * Fps;
        await witness.Prints("^tracks .* count=[1-9]");
        foreach (var node in new[] { reborn, nodes[1] })
        {
            await RunsUntil(node, start + to / Fps + 2);
            node.Kill();
        }

        var (own, others) = (Rows(Victim), Rows(Cameras[1]));
        int agreed = others.Count(row => own.TryGetValue(row.Key, out var same) && same.DistanceTo(row.Value) < 1);
        log.WriteLine(
            $"{agreed} of a neighbour's {others.Count} rows have the same id and place in the restarted node");
        Assert.True(others.Count > 10 * CompareSeconds * Fps / Stride, $"the neighbour has only {others.Count} rows");
        Assert.InRange((double)agreed / others.Count, 0.9, 1);

        Dictionary<(long, long), Point> Rows(int id) => TrackFile.Load(site[$"{id}.csv"])
            .Where(row => from <= row.Frame && row.Frame < to)
            .ToDictionary(row => (row.Frame, row.Track), row => new Point(row.X, row.Y));
    }

    private static async Task<double> Score(LoopbackSite site)
    {
        TrackFile.Save(Cameras.SelectMany(id => TrackFile.Load(site[$"{id}.csv"])), site["all.csv"]);
        TruthFile.Save([.. RecordingFiles.Load(Game).Truth.Where(row => row.Frame < Seconds * Fps)], site["truth.csv"]);
        var run = await Cli.Run("score", site["truth.csv"], site["all.csv"],
            "--site", $"{Game}/site.json", "--stride", $"{Stride}", "--json");
        return JsonItem.Parse("the score", run.Out)["mota"].Number();
    }

    // By its last health line, which is up to half a second before the end.
    private static int FramesTaken(NodeProcess node) =>
        int.Parse(
            Regex.Match(node.Out, @" frames=(\d+)", RegexOptions.RightToLeft).Groups[1].Value,
                CultureInfo.InvariantCulture);

    private static async Task RunsUntil(NodeProcess node, double unixSeconds)
    {
        for (double utc = 0; utc < unixSeconds;)
            utc = double.Parse(
                (await node.Prints("^tracks .* utc=([0-9.]+)")).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    // The start time is chosen before the processes exist, so a machine too slow to be ready by then gets a later one.
    private static async Task<(NodeProcess[] Nodes, double Start)> StartTogether(LoopbackSite site, int seconds)
    {
        for (int lead = 4; ; lead *= 3)
        {
            double start = Now + lead;
            NodeProcess[] nodes = [.. Cameras.Select(id => Play(site, id, start, seconds))];
            var ready = await Task.WhenAll(nodes.Select(node => node.TryPrints("^health ")));
            if (!ready.Contains(null) && Now < start - lead / 4.0) return (nodes, start);
            Assert.True(lead < 100, $"the nodes do not start: {string.Concat(nodes.Select(node => node.Error))}");
            foreach (var node in nodes) node.Kill();
        }
    }

    private static NodeProcess Play(LoopbackSite site, int id, double start, int seconds) =>
        site.Start(id, "--recording", Game, "--stride", Stride, "--start", start, "--seconds", seconds,
            "--tracks", site[$"{id}.csv"]);
}
