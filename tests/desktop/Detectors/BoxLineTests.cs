namespace MeshTrack.Tests.Detectors;

public class BoxLineTests
{
    [Fact]
    public void ReadsBoxesAndTheirAge()
    {
        var parser = Module.Parser("lines", settings => settings.Baud = 4_000_000);
        Seen[] boxes = parser.Feed(
            "# started\r\nD,7,35,100,60,40,110,80,\t-2.5, 1e1, 30.25, 90, 55.5\r\n", nowMs: 5000);

        Assert.Equal([new(100, 60, 40, 110, 0.8f), new(-2.5f, 10, 30.25f, 90, 0.555f)], boxes);
        Assert.Equal((5000 - 35, 0), (parser.CaptureMs, parser.BadMessages));
    }

    [Theory]
    [InlineData("D,1,0", 1)]
    [InlineData("D,1,0*FD", 1)]
    [InlineData("D,1,0*fd", 1)]
    [InlineData("D,2,0*FD", 0)]
    [InlineData("D,1,0,1,2,3,4,50.5", 1)]
    [InlineData("D,1,0,1,2,3,4,50\0,1,2,3,4,50", 0)]
    [InlineData("D,1", 0)]
    [InlineData("D,1,-5", 0)]
    [InlineData("D,1,0,1,2,3,4", 0)]
    [InlineData("D,1,0,1Z45,2,3,4,50", 0)]
    [InlineData("D,1,0,1,2,-3,4,50", 0)]
    [InlineData("D,1,0,1,2,3,4,101", 0)]
    public void ALineIsAFrameOrIsCounted(string line, int frames)
    {
        var parser = Module.Parser("lines");
        parser.Feed(line + "\n");

        Assert.Equal((frames, 1 - frames), (parser.Frames, parser.BadMessages));
    }

    [Fact]
    public void ABadOrRepeatedLineLeavesTheLastFrameAsItWas()
    {
        var parser = Module.Parser("lines");
        Seen[] boxes = parser.Feed("D,1,0,1,2,3,4,50\nD,2,0,9,9,9,9,90,oops\nD,1,0,8,8,8,8,80\n");

        Assert.Equal([new(1, 2, 3, 4, 0.5f)], boxes);
        Assert.Equal((1, 1), (parser.BadMessages, parser.RepeatedFrames));
    }

    [Fact]
    public void ACrowdKeepsItsStrongestBoxes()
    {
        var parser = Module.Parser("lines", settings => settings.MaxBoxes = 2);
        string crowd = string.Concat(Enumerable.Range(1, 50).Select(score => $",1,2,3,4,{score}"));
        Seen[] boxes = parser.Feed($"D,1,0{crowd}\n");

        Assert.Equal([0.49f, 0.5f], boxes.Select(box => box.Score).Order());
    }
}
