using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Experiments;

public class ExperimentCommandTests
{
    [Fact]
    public async Task ListsTheExperiments()
    {
        var run = await Cli.Run("experiment", "--list");

        Assert.Equal(0, run.ExitCode);
        Assert.All(["eiwcf", "n-consensus", "acaf", "baf"], name => Assert.Contains($" {name} ", run.Out));
    }

    [Theory]
    [InlineData("name an experiment")]
    [InlineData("name an experiment", "nonsense")]
    [InlineData("--runs must be", "eiwcf", "--runs", "1")]
    [InlineData("--truth needs --apidis", "baf", "--truth", "truth.csv")]
    [InlineData("no such folder", "baf", "--apidis", "nowhere")]
    public async Task RefusesBadInputAndWritesNothing(string message, params string[] args)
    {
        using var folder = new TempFolder();

        var run = await Cli.Run(["experiment", .. args, "--out", folder["out"]]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.False(Path.Exists(folder["out"]));
    }

    [Theory]
    [InlineData(0, 5, "must all cover")]
    [InlineData(50, 5, "must all cover")]
    [InlineData(200, 5000, "off the court")]
    public async Task RefusesTracksThatDoNotFitTheCourt(int frames, int x, string message)
    {
        using var folder = new TempFolder();
        string truth = folder["players.csv"];
        File.WriteAllLines(truth, ["frame,target,x,y", .. Enumerable.Range(0, frames).Select(f => $"{f},1,{x},5")]);

        var run = await Cli.Run(
            "experiment", "baf", "--apidis", Repository.Kit("native/apidis"), "--truth", truth, "--out", folder["out"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("players.csv", run.Error);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task WritesTablesAndFiguresAndPrintsEachClaim()
    {
        using var folder = new TempFolder();

        var run = await Cli.Run("experiment", "eiwcf", "--quick", "--out", folder.Root);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("EIWCF reaches the central filter", run.Out);
        Assert.EndsWith(
            ",held", Assert.Single(File.ReadLines(folder["claims.csv"]), line => line.Contains("EIWCF reaches")));
        Assert.Contains(File.ReadLines(folder["results.csv"]), line => line.Contains(",hybrid,"));
        Assert.Equal("PNG"u8, File.ReadAllBytes(folder["error.png"]).AsSpan(1, 3));
    }
}
