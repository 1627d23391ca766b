using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Recordings;

public class RealRecordingTests
{
    [Theory]
    [InlineData("apidis", 5)]
    [InlineData("cmc1", 4)]
    [InlineData("cmc2", 4)]
    [InlineData("cmc2-weak", 4)]
    [InlineData("wildtrack", 7)]
    public void ARecordingIsTheSameAfterSaving(string name, int cameras)
    {
        using var folder = new TempFolder();
        var recording = RecordingFiles.Load(Repository.Kit($"recordings/{name}"));

        RecordingFiles.Save(recording, folder.Root);
        var saved = RecordingFiles.Load(folder.Root);

        Assert.Equal(cameras, saved.Site.Cameras.Count);
        Assert.Equivalent(recording.Site, saved.Site, strict: true);
        Assert.True(recording.Detections.SequenceEqual(saved.Detections));
        Assert.True(recording.Truth.SequenceEqual(saved.Truth));
    }
}
