using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Live;

public class NodeRefusalTests
{
    [Theory]
    [InlineData("--stdin --recording @recording", "not both")]
    [InlineData("--replay @log --log @other", "not both")]
    [InlineData("--stride 3", "--stride needs --recording")]
    [InlineData("--stdin --start 1790000000000", "--start must be seconds")]
    [InlineData("--stdin --seconds NaN", "--seconds must be")]
    [InlineData("--recording @recording --start 1790000000", "over already")]
    [InlineData("--recording @recording --stride 9999", "frame_period_ms")]
    [InlineData("--stdin --tracks @site.key", "not a table of tracks")]
    [InlineData("--stdin --log @site.key", "not a log")]
    [InlineData("--stdin --log @same --tracks @same", "a file each")]
    [InlineData("--stdin --log @no/such/folder", "cannot be written")]
    [InlineData("--stdin --state @site.key", "boot count cannot be kept")]
    public async Task BadOptionsAreNamedAndCostNoFile(string options, string message)
    {
        using var site = await LoopbackSite.OfOneCamera();
        string key = File.ReadAllText(site["site.key"]);

        await Refused(site, message, [.. options.Split(' ').Select(word => word[0] == '@' ? site[word[1..]] : word)]);

        Assert.Equal(key, File.ReadAllText(site["site.key"]));
    }

    [Theory]
    [InlineData("id = 1\n", "id = one\n", "node-1.cfg, line 3: id:")]
    [InlineData("id = 1\n", "id = 2\n", "no camera 2")]
    [InlineData("image = 320 240", "image = 640 480", "no calibration of that size")]
    public async Task AConfigurationThatDoesNotFitIsNamed(string line, string replacement, string message)
    {
        using var site = await LoopbackSite.OfOneCamera();
        File.WriteAllText(site.Configuration(1), File.ReadAllText(site.Configuration(1)).Replace(line, replacement));
        await Refused(site, message, "--recording", site["recording"]);
    }

    [Fact]
    public async Task AMissingSerialPortIsNamed()
    {
        using var folder = new TempFolder();
        using var site = await LoopbackSite.OfOneCamera("--serial-port", folder["unplugged"]);
        await Refused(site, $"serial port {folder["unplugged"]}");
    }

    [Fact]
    public async Task ANodeCannotRunTwiceAtOnce()
    {
        using var site = await LoopbackSite.OfOneCamera();
        await site.Start(1, "--stdin").Prints("^start ");
        await Refused(site, "running already", "--stdin");
    }

    private static async Task Refused(LoopbackSite site, string message, params string[] options)
    {
        var run = await Cli.Run(["node", site.Configuration(1), .. options]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }
}
