using System.Text.RegularExpressions;
using MeshTrack.Cameras;
using MeshTrack.Host;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tests.Support;
using MeshTrack.Tracks;

namespace MeshTrack.Tests.Security;

/// <summary>
/// Holds the codec to the example in docs/protocol.md, whose bytes were worked out from that page's tables.
/// </summary>
public partial class GoldenBytesTests
{
    private const int TrackId = (9 << 11) | 7;

    private static readonly byte[] Golden = Convert.FromHexString(string.Concat(
        HexByte().Matches(File.ReadAllText(Repository.PathOf("docs/protocol.md")).Split("```")[1])));

    [Fact]
    public void TheWriterGivesTheManualsBytes()
    {
        byte[] buffer = new byte[NodeLimits.DatagramBytes];
        var gate = new Node(Settings(id: 7, listenOnly: false)).Gate;
        gate.Sent.NextSequence = 258;
        var writer = new DatagramWriter { ValueCount = 1, Values = { [0] = 0.75f } };
        var track = new Track(0, 1)
        {
            Id = TrackId,
            Confirmed = true,
            OwnEvidence = 1.5f,
            Evidence = 6,
            SeenMs = -50,
            Sighting = new Measurement { X = 1.5f, Y = -2, XX = 1f / 16, XY = 1f / 32, YY = 3f / 64 },
        };
        var prior = new Moments { X = 1.25f, Y = -1.75f, U = 1, V = -0.5f, UU = 1.25f, VV = 1.25f };
        prior.XX = prior.YY = prior.XU = prior.YV = 0.25f;

        writer.Begin(buffer, gate.Capacity, timeMs: 0);
        writer.Add(track, RecordParts.Sighting | RecordParts.State | RecordParts.Values, prior, hop: 0);
        var header =
            new DatagramHeader { SentMs = 123456, AgeMs = 40, IdClock = 9, Frames = 100, Drops = 2, LoadPercent = 55 };

        Assert.Equal(Golden, buffer[..gate.Seal(header, buffer, writer.Length)]);
    }

    [Fact]
    public void TheReaderTakesTheManualsBytes()
    {
        var gate = new Node(Settings(id: 0, listenOnly: true)).Gate;

        Assert.Equal(7, gate.Admit(Golden, Golden.Length, nowMs: 0).Id);

        var (header, record) = (gate.Reader.Header, gate.Reader.Record);
        Assert.True(gate.Reader.Next());
        Assert.Equal(
            (3, 258, 123456, 40, 9), (header.Boot, header.Sequence, header.SentMs, header.AgeMs, header.IdClock));
        Assert.Equal((TrackId, 1.5f, 6f, 50, 0.75f),
            (record.Id, record.Evidence, record.TotalEvidence, record.UnseenMs, record.Values[0]));
        Assert.Equal((1.5f, -2f, 1f / 32), (record.X, record.Y, record.XY));
        Assert.Equal((-1.75f, -0.5f, 0.25f), (record.State.Y, record.State.V, record.State.YV));
        Assert.Equal(1.25f, record.State.VV, 0.001f);
        Assert.False(gate.Reader.Next());
    }

    private static NodeSettings Settings(int id, bool listenOnly) => new()
    {
        Id = id,
        Boot = 3,
        Key = [.. Enumerable.Range(0, 16).Select(n => (byte)n)],
        Hmac = new DesktopHmac(),
        ListenOnly = listenOnly,
    };

    [GeneratedRegex(@"\b[0-9A-F]{2}\b")]
    private static partial Regex HexByte();
}
