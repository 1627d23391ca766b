using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Host.Simulation.Scenes;

namespace MeshTrack.Tests.Simulation;

/// <summary>A replay that is watched runs in order of time, and one that is not must give the same.</summary>
public class SweepTests
{
    private static readonly Recording Hall = HallScene.Generate(seed: 2, cameras: 14, seconds: 9);

    /// <summary>On the ideal radio many events fall on one instant, where only their order tells them apart.</summary>
    public static MatrixTheoryData<string, string, int> Cases =>
        new(["hybrid", "acf", "n-consensus"], ["ideal", "wifi", "poor"], [1, 2, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void AHallGivesTheSameWatchedOrNot(string rule, string radio, int stride) => AssertSame(new()
    {
        Fusion = rule,
        Radio = Radio.Named(radio) with { Loss = 0.2 },
        Range = HallScene.RadioRange,
        Stride = stride,
        Stagger = true,
        Signed = stride == 2,
    });

    [Fact]
    public void SoDoesARingOfOneWayLinksThatRunsAgainstTheCamerasOrder() =>
        AssertSame(new() { Links = [.. Enumerable.Range(1, 14).Select(id => new Link(id % 14 + 1, id))] });

    [Fact]
    public void PollsKeepTheirOrderWhenTheirHistoryIsCut()
    {
        Turn[] inOrder =
        [
            Turn.OfCapture(90, camera: 0),
            Turn.OfCapture(10, camera: 7).AskForPoll(90),
            Turn.OfCapture(20, camera: 5).AskForPoll(90),
            Turn.OfCapture(20, camera: 3).AskForPoll(20).AskForPoll(90),
            Turn.OfCapture(50, camera: 1).AskForPoll(90),
        ];

        Turn.CutHistory([inOrder[3], inOrder[1], inOrder[2]]);

        Assert.Equal([0, 1, 2, 3, 4], Enumerable.Range(0, 5).Reverse().OrderBy(i => inOrder[i]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(HallScene.RadioRange)]
    [InlineData(1e300)]
    public void ARangeLinksJustTheCamerasWithinIt(double range)
    {
        var site = Support.Moved.Origin(Hall, -20, -4).Site;
        var graph = RadioGraph.Of(site, range);

        Assert.All(site.Cameras, (camera, i) => Assert.Equal(
            Enumerable.Range(0, graph.Count)
                .Where(j => j != i && camera.Position.Value.DistanceTo(site.Cameras[j].Position.Value) <= range),
            graph.Hearers(i)));
    }

    private static void AssertSame(ReplaySettings settings)
    {
        var cancel = TestContext.Current.CancellationToken;
        var watched = Replay.Play(Hall, settings, new Bystander(), cancel: cancel);
        var swept = Replay.Play(Hall, settings, cancel: cancel);

        Assert.NotEmpty(watched.Rows);
        Assert.Equal(watched.Rows, swept.Rows);
        Assert.Equal(watched.Frames, swept.Frames);
        Assert.All(watched.Counters, node => Assert.Equivalent(node.Value, swept.Counters[node.Key]));
    }

    private sealed class Bystander : INodeProbe;
}
