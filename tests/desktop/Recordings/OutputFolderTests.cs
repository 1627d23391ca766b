using MeshTrack.Host;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Recordings;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public OutputFolderTests()
    {
        foreach (string name in (string[])["a", "b", "mine"]) File.WriteAllText(folder[name], "old");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ACommitReplacesAndRemovesOnlyWhatItNames()
    {
        using (var output = new OutputFolder(folder.Root))
        {
            File.WriteAllText(output.Stage("a"), "new");
            File.WriteAllText(output.Stage(Path.Combine("sub", "c")), "new");
            output.Remove("b");
            Assert.Equal("old", File.ReadAllText(folder["a"]));
            output.Commit();
        }

        Assert.Equal(["a=new", "c=new", "mine=old", "sub"], Contents());
    }

    [Fact]
    public void ARunThatFailsLeavesNoTrace()
    {
        foreach (string target in (string[])[folder.Root, folder["new/deep/"]])
        {
            using var output = new OutputFolder(target);
            File.WriteAllText(output.Stage("a"), "half");
            output.Remove("b");
        }

        Assert.Equal(["a=old", "b=old", "mine=old"], Contents());
    }

    [Fact]
    public void ACommitThatFailsHalfWayPutsTheEarlierResultsBack()
    {
        using (var output = new OutputFolder(folder.Root))
        {
            foreach (string name in (string[])["a", "b", "c"]) File.WriteAllText(output.Stage(name), "new");
            Directory.CreateDirectory(folder["c"]);

            Assert.ThrowsAny<IOException>(output.Commit);
        }

        Assert.Equal(["a=old", "b=old", "c", "mine=old"], Contents());
    }

    [Fact]
    public void AnAbandonedFolderCannotBeCommitted()
    {
        var output = new OutputFolder(folder.Root);
        File.WriteAllText(output.Stage("a"), "new");

        output.Dispose();

        Assert.Throws<OperationCanceledException>(output.Commit);
        Assert.Equal(["a=old", "b=old", "mine=old"], Contents());
    }

    [Fact]
    public void AFileInTheWayIsBadInput() => Assert.Throws<InputException>(() => new OutputFolder(folder["a/run"]));

    [Fact]
    public void SavingARecordingWithoutTruthRemovesAnEarlierOnes()
    {
        Sample.Write(folder);

        RecordingFiles.Save(RecordingFiles.Load(folder.Root) with { Truth = null }, folder.Root);

        Assert.Null(RecordingFiles.Load(folder.Root).Truth);
    }

    private string[] Contents() => [.. Directory.GetFileSystemEntries(folder.Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetFileName(path) + (File.Exists(path) ? "=" + File.ReadAllText(path) : ""))
        .Order()];
}
