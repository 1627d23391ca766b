using System.Diagnostics;

namespace MeshTrack.Tests.Live;

/// <summary>
/// A busy computer can hold up a frame and so break a run of reports. The test then waits for the next run, which a
/// node that loses people between frames would never give.
/// </summary>
[Collection<RealTime>]
public class SlowDetectorTests
{
    /// <summary>They come four a second, so these span three of the slowest frames.</summary>
    private const int ReportsInARow = 12;

    [Theory]
    [InlineData(100, 100, 500)]
    [InlineData(1000, 1000, 0)]
    [InlineData(100, 1000, 500)]
    public async Task APersonIsInEveryReport(int configuredMs, int periodMs, int latencyMs)
    {
        using var site = await LoopbackSite.OfOneCamera("--frame-period", $"{configuredMs}");
        var node = site.Start(1, "--stdin");
        Stopwatch running = Stopwatch.StartNew(), sinceFrame = Stopwatch.StartNew();
        int frame = 0;

        await node.Prints("^tracks .* count=0");
        for (int inARow = 0; inARow < ReportsInARow;)
        {
            Assert.True(running.Elapsed < NodeProcess.Patience, $"reports keep losing the person:\n{node.Out}");
            var report = await node.Prints(@"^tracks .* count=(\d+)", Detect);
            inARow = report.Groups[1].Value == "1" ? inARow + 1 : 0;
        }

        // Within 0.2 m of the box's feet.
        await node.Prints(@"^track .* x=100(1\.[89]|2\.[01])\d+ y=200(2\.[89]|3\.[01])", Detect);

        void Detect()
        {
            if (sinceFrame.ElapsedMilliseconds < periodMs) return;
            node.In.Write($"D,{frame++},{latencyMs},90,90,20,60,90\n");
            sinceFrame.Restart();
        }
    }
}
