namespace MeshTrack.Tests.Live;

[Collection<RealTime>]
public class DetectorInputTests
{
    // Within 0.2 m of feet at pixel (100, 150), and at (250, 150).
    private const string Here = @"^track .* x=100(1\.[89]|2\.[01])\d+ y=200(2\.[89]|3\.[01])";
    private const string There = @"^track .* x=100(4\.[89]|5\.[01])\d+ y=200(2\.[89]|3\.[01])";

    [Fact]
    public async Task ASerialModuleIsStartedAndHeardAndHeardAgainAfterReplugging()
    {
        using var site = await LoopbackSite.OfOneCamera("--detector", "sscma");
        File.WriteAllText(
            site.Configuration(1), File.ReadAllText(site.Configuration(1)).Replace("/dev/ttyUSB0", site["tty"]));
        int count = 0;
        NodeProcess node;

        using (var module = new PseudoTerminal(site["tty"]))
        {
            node = site.Start(1);
            await node.Prints(Here, () => Answer(module, 100));
        }
        await node.Prints("^health .* detector=silent");
        using (var module = new PseudoTerminal(site["tty"])) await node.Prints(There, () => Answer(module, 250));

        Assert.Contains("warning: serial port", node.Error);

        void Answer(PseudoTerminal module, int x)
        {
            if (!module.Heard().Contains("AT+INVOKE=-1,0,1\r")) return;
            string data = $$"""{"count":{{++count}},"boxes":[[{{x}},120,20,60,90,0]],"resolution":[320,240]}""";
            module.Send("\r" + $$"""{"type":1,"name":"INVOKE","code":0,"data":{{data}} }""" + "\n");
        }
    }

    [Fact]
    public async Task StandardInputIsTrackedThroughNoiseUntilItEnds()
    {
        using var site = await LoopbackSite.OfOneCamera();
        var node = site.Start(1, "--stdin");
        int frame = 0;

        await node.Prints(Here, Feed);
        await node.Prints("^health .* badMessages=", Feed);
        node.In.Close();

        await node.Exits();

        void Feed() => node.In.Write($"loading model…\nD,{frame++},0,90,90,20,60,90\n");
    }
}
