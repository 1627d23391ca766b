using MeshTrack.StandIns;

namespace MeshTrack.Tests.Firmware;

public sealed class StartUpTests : IDisposable
{
    private readonly Rig rig = new();

    [Fact]
    public void TwoBoardsAgreeOnAPersonInSiteCoordinates()
    {
        string[] site = ["origin = 500000 4100000", "port = 5001"];
        Board[] boards = [rig.AddWatching([.. site, "id = 1"]), rig.AddWatching([.. site, "id = 2"])];
        rig.Run(5000);

        Assert.Equal(boards[0].Last("track", "id"), boards[1].Last("track", "id"));
        Assert.All(boards, board =>
        {
            Assert.Equal(1, board.Number("tracks", "count"));
            Assert.Equal(500_003, board.Number("track", "x"), 0.3);
            Assert.Equal(4_100_004, board.Number("track", "y"), 0.3);
            Assert.Equal((5001, 5001, 13, 14), (board.BoundPort, board.SentPort, board.RxPin, board.TxPin));
            Assert.Equal([127, 255, 255, 255], board.SentAddress);
        });
    }

    [Theory]
    [InlineData("neighbours = all", 1)]
    [InlineData("neighbours = 2", 0)]
    public void ABoardWithNoDetectorFollowsOnlyItsNeighbours(string neighbours, int tracks)
    {
        rig.AddWatching("id = 1");
        Board listener = rig.Add("detector = none", neighbours);
        rig.Run(5000);

        Assert.Equal(tracks, listener.Number("tracks", "count"));
    }

    [Fact]
    public void OnlyBoardsWithTheSitesKeyAreHeardAndARebootedOneIsHeardAgain()
    {
        string key = "key = " + new string('a', 64);
        Board camera = rig.AddWatching("id = 1", key), member = rig.Add("id = 2", "detector = none", key);
        Board stranger = rig.Add("id = 3", "detector = none", "key = " + new string('b', 64));
        rig.Run(5000);
        rig.Bench.PowerOn(camera);
        rig.Run(8000);

        Assert.Equal((1, 0), (member.Number("tracks", "count"), stranger.Number("tracks", "count")));
        Assert.NotEqual(0, member.Number("health", "datagramsForged"));
        Assert.DoesNotContain(camera.ConsoleLines.Cast<string>(), line => line.Contains("aaaaaaaa"));
    }

    [Theory]
    [InlineData("id = seven", "line 11: id: expected a whole number")]
    [InlineData("serial_port = COM1", "serial_port: expected COM2 or COM3")]
    [InlineData("rx_pin", "rx_pin: missing")]
    [InlineData("tx_pin = 53", "tx_pin: this board cannot use GPIO 53")]
    public void ABadFileIsReportedAgainAndAgainWithNoReboot(string change, string message)
    {
        Board board = rig.Add(change);
        rig.Run(60_000);

        Assert.Equal((6, 0), (board.ConsoleLines.Count, board.Reboots));
        Assert.All(board.Lines("error"), line => Assert.StartsWith($@"error I:\node.cfg: {message}", line));
    }

    [Fact]
    public void ANewBoardAsksForItsFile()
    {
        var board = new Board();
        rig.Bench.PowerOn(board);
        rig.Run(100);

        Assert.Contains("no such file", Assert.Single(board.Lines("error")));
    }

    [Fact]
    public void TheBootCountRisesEvenAfterAPowerCutInTheMiddleOfAWrite()
    {
        Board board = rig.Add();
        for (int boot = 1; boot <= 12; boot++)
        {
            rig.Run(10);
            Assert.Equal(boot, board.Number("start", "boot"));
            rig.Bench.PowerOn(board);
        }

        // The next count goes to the file that holds the older one.
        foreach (string torn in new[] { "", "version = 1\nboot =", "version = 1\nboot = 1" })
        {
            double last = board.Number("start", "boot");
            board.Flash[last % 2 == 0 ? @"I:\boot-a.cfg" : @"I:\boot-b.cfg"] = Detectors.Module.Bytes(torn);
            rig.Bench.PowerOn(board);
            rig.Run(10);
            Assert.Equal(last + 1, board.Number("start", "boot"));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALoopThatStallsOrThrowsIsRebootedAndRejoinsUnderTheSameTrackId(bool throws)
    {
        Board steady = rig.AddWatching("id = 1"), stalling = rig.AddWatching("id = 2");
        rig.Run(3000);
        (stalling.SerialHangs, stalling.SerialThrows) = (!throws, throws);
        rig.Run(22_000);

        Assert.Equal((0, 1), (steady.Reboots, stalling.Reboots));
        Assert.Equal(2, stalling.Number("health", "boot"));
        Assert.Equal(1, stalling.Number("tracks", "count"));
        Assert.Equal(steady.Last("track", "id"), stalling.Last("track", "id"));
    }

    public void Dispose() => rig.Dispose();
}
