using System.Text;
using System.Text.RegularExpressions;
using MeshTrack.Host.Simulation.Budget;
using MeshTrack.Tests.Detectors;

namespace MeshTrack.Tests.Hosting;

public class NodeLoopTests
{
    [Theory]
    [InlineData("sscma")]
    [InlineData("huskylens")]
    [InlineData("fomo")]
    [InlineData("lines")]
    public void ALoopThatPrintsNothingAllocatesNothingOnNanoClr(string detector)
    {
        var (bytes, frames, heard) = MeteredContext.Run(detector, Track, TestContext.Current.CancellationToken);

        Assert.Equal((0, 30), (bytes, frames));
        Assert.InRange(heard, 20, int.MaxValue);
    }

    [Fact]
    public void AFloodNeitherStarvesTheDetectorNorGoesUnreported()
    {
        var host = new ScriptedHost("health_ms = 3000") { ReceiveMs = 5 };
        for (int i = 0; i < 1000; i++) host.Datagrams.Enqueue(new byte[40]);
        for (int frame = 0; frame < 15; frame++)
        {
            host.Chunks.Enqueue(Module.Frame("lines", frame, 120, 160));
            host.Run(200);
        }

        Assert.NotEmpty(host.Datagrams);
        Assert.Equal(15, host.Loop.Detector.Frames);
        Assert.Matches(
            "^health node=3 up=3.0.. boot=0 link=up detector=running loadPercent=100 shedding=[1-9] longestStepMs=80 ",
            Assert.Single(host.Lines, line => line.StartsWith("health", StringComparison.Ordinal)));
    }

    [Fact]
    public void AnIdleLoopPausesAndPrintsAtItsIntervalWithoutCatchingUp()
    {
        var host = new ScriptedHost("health_ms = 0");
        host.Run(1010);
        Assert.InRange(host.Loop.Steps, 101, 110);
        host.TimeMs += 3490;
        host.Run(510);

        Assert.Equal(
            ["tracks node=3 up=1.000 count=0", "tracks node=3 up=4.500 count=0", "tracks node=3 up=5.000 count=0"],
            host.Lines);
    }

    [Theory]
    [InlineData(1000, 3)]
    [InlineData(50, 7)]
    public void ACrowdIsPrintedAFewLinesAStepAndNoOtherLineComesBetween(int reportMs, int mostInAStep)
    {
        var host = new ScriptedHost($"report_ms = {reportMs}", "health_ms = 2070");
        string boxes = string.Concat(Enumerable.Range(0, 7).Select(person => $",{20 + 40 * person},120,20,60,90"));
        int most = 0;
        for (int step = 0; step < 300; step++)
        {
            if (step % 12 == 0) host.Chunks.Enqueue(Encoding.ASCII.GetBytes($"D,{step},0{boxes}\n"));
            int before = host.Lines.Count;
            host.Run(1);
            most = Math.Max(most, host.Lines.Skip(before).Count(line => line.Contains("track id=")));
        }
        host.Loop.FinishPrinting();

        string text = string.Concat(host.Lines.Select(line => line + "\n"));
        Assert.Contains("health", text);
        Assert.Contains(" count=7\n", text);
        Assert.All(
            Regex.Matches(text, @" count=(\d+)\n(track id=.*\n)*"),
            report => Assert.Equal(report.Groups[1].Value, $"{report.Groups[2].Captures.Count}"));
        Assert.InRange(most, 3, mostInAStep);
    }

    private static Tuple<long, int, int> Track(Meter meter, string detector, CancellationToken cancel)
    {
        string image = detector == "sscma" ? "image = 240 240" : "image = 320 240";
        string[] quiet = ["report_ms = 0", "health_ms = 0", $"detector = {detector}", image];
        ScriptedHost first = new([.. quiet, "id = 1"]), second = new([.. quiet, "id = 2"]);
        Work work = meter.Measure(() =>
        {
            for (int frame = 0; frame < 30; frame++)
            {
                first.Chunks.Enqueue(Module.Frame(detector, frame, 120, 160));
                first.Run(200);
                first.Sent.ForEach(second.Datagrams.Enqueue);
                first.Sent.Clear();
                second.Run(200);
            }
        });
        return new(work.AllocatedBytes, first.Loop.Detector.Frames, second.Loop.Node.Counters.DatagramsReceived);
    }
}
