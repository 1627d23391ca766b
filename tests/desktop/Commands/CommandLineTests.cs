using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Commands;

public class CommandLineTests
{
    [Fact]
    public async Task AnUnknownCommandIsBadInput()
    {
        var run = await Cli.Run("dance");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("dance", run.Error);
    }
}
