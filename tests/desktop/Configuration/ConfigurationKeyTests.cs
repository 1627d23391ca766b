using System.Text;
using System.Text.RegularExpressions;
using MeshTrack.Configuration;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Configuration;

public partial class ConfigurationKeyTests
{
    private const string SiteKey = "000102030405060708090a0b0c0d0eFF";

    [Fact]
    public void TrackerKeysReachTheSettings()
    {
        NodeSettings settings = SampleConfiguration.Read(
            "rule = ACF", "rounds = 3", "hop_limit = 4", "node_count = 9", "max_degree = 5", "neighbours = 1, 7,12",
            "max_tracks = 11", "max_detections = 13", "max_neighbours = 6").Settings;

        Assert.Equal(
            (3, "acf", 3, 4, 200),
            (settings.Id, settings.Rule, settings.Rounds, settings.HopLimit, settings.FramePeriodMs));
        Assert.Equal((9, 5), (settings.NodeCount, settings.MaxDegree));
        Assert.Equal((11, 13, 6), (settings.MaxTracks, settings.MaxDetections, settings.MaxNeighbours));
        Assert.Equal([1, 7, 12], settings.Neighbours);
    }

    [Fact]
    public void AssociationAndWeightsReachTheSettings()
    {
        NodeSettings settings =
            SampleConfiguration.Read("association = JPDA", "neighbours = 1 7", "weights = 0.25 0.5").Settings;

        Assert.Equal("jpda", settings.Association);
        Assert.Equal([0.25f, 0.5f], settings.Weights);
    }

    [Theory]
    [InlineData("association = nearest", "assignment, pda, ipda, jpda")]
    [InlineData("weights = 0.5", "each of the listed neighbours")]
    [InlineData("weights = 0.5 0.5", "less than 1")]
    public void AnUnknownAssociationOrUnfitWeightsAreRefused(string line, string cause) => Assert.Contains(
        cause, Assert.Throws<ConfigurationException>(() => SampleConfiguration.Read("neighbours = 1 7", line)).Message);

    [Fact]
    public void CalibrationKeysReachTheCameraAndTheOriginKeepsItsMillimetres()
    {
        var configuration = SampleConfiguration.Read(
            "origin = 500000.125 -4100000.001", "position = 1.5 -2", "range = 12.5", "distortion = -0.25",
            "exclude = 0 0  1 0  1 1", "exclude = (2, 2), (3, 2), (3, 3), (2, 3)");

        Camera camera = configuration.Settings.Camera;
        Assert.Equal((500_000_125, -4_100_000_001), (configuration.OriginXMm, configuration.OriginYMm));
        Assert.Equal(
            (true, 1.5f, -2f, 12.5f, -0.25f),
            (camera.HasPosition, camera.X, camera.Y, camera.Range, camera.RadialDistortion));
        Assert.Equal([[0, 0, 1, 0, 1, 1], [2, 2, 3, 2, 3, 3, 2, 3]], camera.Exclusions);
    }

    [Fact]
    public void HostKeysReachTheHost()
    {
        var configuration = SampleConfiguration.Read(
            "port = 5000", "sntp_server = 192.0.2.1", "report_ms = 0", "health_ms = 500", "detector = sscma",
            "detector_class = 2", "latency_ms = 25", "serial_port = /dev/ttyUSB0", "key = " + SiteKey);

        var detector = configuration.Detector;
        Assert.Equal([127, 255, 255, 255], configuration.Address);
        Assert.Equal((5000, "192.0.2.1"), (configuration.Port, configuration.SntpServer));
        Assert.Equal((0, 500), (configuration.ReportMs, configuration.HealthMs));
        Assert.Equal(
            ("/dev/ttyUSB0", 921600, 13, 14), (detector.SerialPort, detector.Baud, detector.RxPin, detector.TxPin));
        Assert.Equal((2, 25, 320, 240), (detector.Class, detector.LatencyMs, detector.Width, detector.Height));
        Assert.Equal(Convert.FromHexString(SiteKey), configuration.Settings.Key);
    }

    [Fact]
    public void ANodeWithNoDetectorNeedsNoCalibration() =>
        Assert.Null(SampleConfiguration.Read("detector = none", "image", "homography").Settings.Camera);

    [Theory]
    [InlineData("version = 2", "version: this build reads version 1 only")]
    [InlineData("id = 1Z45", "id: expected a whole number from 0 to 2047, not '1Z45'")]
    [InlineData("id = 2048", "id: expected a whole number")]
    [InlineData("id = 3.5", "id: expected a whole number")]
    [InlineData("id =", "id: has no value")]
    [InlineData("ID = 4", "id: already given on line 2")]
    [InlineData("id 4", "id: expected '='")]
    [InlineData("max_track = 4", "max_track: no such key")]
    [InlineData("stray words", "expected 'key = value'")]
    [InlineData("rule = kalman", "rule: expected one of")]
    [InlineData("detector = pixy", "detector: expected one of sscma")]
    [InlineData("detector_class = 1", "detector_class: the lines format has no classes")]
    [InlineData("homography = 1 0 0 0 1 0 0 0", "homography: expected nine numbers")]
    [InlineData("homography = 1 2 3 2 4 6 0 0 1", "homography: the matrix is singular")]
    [InlineData("image = 320.5 240", "image: expected the width")]
    [InlineData("position = 500000 4100000", "position: over 8 km")]
    [InlineData("range = 10", "range: needs a position")]
    [InlineData("neighbours = 1-4", "neighbours: expected whole numbers")]
    [InlineData("neighbours = 1,,4", "neighbours: expected whole numbers")]
    [InlineData("exclude = 0 0 1 1 2 2 3", "exclude: expected the x and y")]
    [InlineData("address = 192.168.1", "address: expected")]
    [InlineData("address = 192.168.1.256", "address: expected")]
    [InlineData("tx_pin = 13", "tx_pin: the same as rx_pin")]
    [InlineData("port = 47,000", "port: '47,000' may have a decimal mark or a thousands separator")]
    [InlineData("port = 47.000", "port: '47.000' may have")]
    [InlineData("exclude = 0,0 4,0 5,2 4,4 0,4 1,2", "exclude: its commas may be decimal marks or separators")]
    [InlineData("neighbours = 1,0; 2,0", "neighbours: its commas may be")]
    public void AFaultNamesItsLineAndKey(string line, string message)
    {
        int number = SampleConfiguration.Text(line).Count(character => character == '\n');

        Assert.StartsWith($"line {number}: {message}", Fault(line));
    }

    [Theory]
    [InlineData("version")]
    [InlineData("id")]
    [InlineData("key")]
    [InlineData("address")]
    [InlineData("detector")]
    [InlineData("image")]
    [InlineData("homography")]
    public void AMissingKeyIsNamed(string key) => Assert.StartsWith($"{key}: missing; give ", Fault(key));

    [Theory]
    [InlineData("key = " + SiteKey + "0")]
    [InlineData("key = " + SiteKey + "zz")]
    [InlineData("key " + SiteKey)]
    [InlineData("key: " + SiteKey + " = x")]
    [InlineData("kye = " + SiteKey)]
    [InlineData("id = 3 key = " + SiteKey)]
    public void NoFaultShowsTheSiteKey(string line) => Assert.DoesNotContain(SiteKey[4..12], Fault(line));

    [Fact]
    public void TheManualDescribesEveryKeyAndItsExampleIsSound()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/configuration.md"));
        var described = KeyCell().Matches(page).SelectMany(row => row.Groups["key"].Captures).Select(key => key.Value);

        Assert.Equal(ConfigurationReader.Keys.Split(' ').Order(), described.Order());
        byte[] example = Encoding.UTF8.GetBytes(page.Split("```")[1]["ini".Length..]);
        Assert.NotNull(ConfigurationReader.Read(example).Settings.Camera);
    }

    private static string Fault(string line) =>
        Assert.Throws<ConfigurationException>(() => SampleConfiguration.Read(line)).Message;

    [GeneratedRegex(@"^\| (`(?<key>\w+)`(, )?)+ \|", RegexOptions.Multiline)]
    private static partial Regex KeyCell();
}
