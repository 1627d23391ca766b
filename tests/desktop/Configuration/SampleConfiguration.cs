using System.Text;
using MeshTrack.Configuration;

namespace MeshTrack.Tests.Configuration;

/// <summary>A sound configuration file, whose camera looks straight down at 40 pixels a metre.</summary>
internal static class SampleConfiguration
{
    private static readonly string[] Lines =
    [
        "version = 1", "id = 3", "key = none", "address = 127.255.255.255", "detector = lines", "rx_pin = 13",
        "tx_pin = 14", "image = 320 240", "homography = 40 0 0  0 40 0  0 0 1", "frame_period_ms = 200",
    ];

    /// <summary>The file, with each change replacing its key's line, at the end. A bare key only removes.</summary>
    public static string Text(params string[] changes) => string.Join('\n', Lines
        .Where(line => !changes.Select(KeyOf).Contains(KeyOf(line)))
        .Concat(changes.Where(change => change != KeyOf(change)))) + "\n";

    public static byte[] Bytes(params string[] changes) => Encoding.UTF8.GetBytes(Text(changes));

    public static NodeConfiguration Read(params string[] changes) => ConfigurationReader.Read(Bytes(changes));

    private static string KeyOf(string line) => line.Split(' ')[0];
}
