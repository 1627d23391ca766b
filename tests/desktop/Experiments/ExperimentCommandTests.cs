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
