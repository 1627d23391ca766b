namespace MeshTrack.Tests.Detectors;

public class HuskyLensTests
{
    [Fact]
    public void ReadsTheExampleInTheMakersProtocol()
    {
        byte[] answer = Convert.FromHexString("55AA110A29010001000500000000004A" + "55AA110A2A2C01C8000A001400010058");
        var parser = Module.Parser("huskylens");

        Assert.Equal([new(295, 190, 10, 20, 1)], parser.Feed(answer, nowMs: 5000));
        Assert.Equal(5000 - 33 - 100, parser.CaptureMs); // 32 bytes at 9600 baud, and the default latency
    }

    [Fact]
    public void ItsCommandsAreSoundPackets()
    {
        var parser = Module.Parser("huskylens");

        Assert.Equal(Module.Packet(0x2D, 2), parser.StartCommand);
        Assert.Equal(Module.Packet(0x21), parser.FrameRequest);
    }

    [Fact]
    public void AnEmptyAnswerIsAFrameAndARepeatedOneIsNot()
    {
        var parser = Module.Parser("huskylens");
        byte[] nobody = Module.Packet(0x29, 0, 0, 7, 0, 0);
        parser.Feed([.. Module.Packet(0x2E), .. nobody, .. nobody]);

        Assert.Equal((1, 1, 0), (parser.Frames, parser.RepeatedFrames, parser.BadMessages));
    }

    [Fact]
    public void AFrameThatLostABoxIsDroppedAndTheNextIsFoundInsideTheWreck()
    {
        var parser = Module.Parser("huskylens");
        Seen[] boxes = parser.Feed(
            [.. Module.Frame("huskylens", 1, 50, 100)[..^9], .. Module.Frame("huskylens", 2, 80, 100)]);

        Assert.Equal(70, Assert.Single(boxes).Left);
        Assert.Equal((1, 1), (parser.Frames, parser.BadMessages));
    }

    [Fact]
    public void OnlyTheChosenLearnedIdIsKept()
    {
        var parser = Module.Parser("huskylens", settings => settings.Class = 1);
        parser.Feed([.. Module.Packet(0x29, 2, 1, 7, 0, 0), .. Module.Packet(0x2A, 9, 9, 2, 2, 0)]);
        Seen[] boxes = parser.Feed(Module.Packet(0x2A, 31, 9, 2, 2, 1));

        Assert.Equal(30, Assert.Single(boxes).Left);
    }
}
