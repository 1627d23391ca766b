using MeshTrack.StandIns;

namespace MeshTrack.Tests.Firmware;

/// <summary>Runs tests/device on the desktop, which must give the results that nanoCLR gives.</summary>
public class OnDeviceTests
{
    public static TheoryData<string> Names => [.. Bench.DeviceTests];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(string name)
    {
        using var bench = new Bench();

        Assert.Null(Record.Exception(() => bench.RunDeviceTest(name, new Board())));
    }
}
