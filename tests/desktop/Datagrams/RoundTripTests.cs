using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tests.Kernels;
using MeshTrack.Tracks;
using static MeshTrack.Tests.Kernels.Algebra;

namespace MeshTrack.Tests.Datagrams;

public class RoundTripTests
{
    private const int Everything = RecordParts.Sighting | RecordParts.State | RecordParts.Values;

    [Fact]
    public void ARecordComesBackWithinAMillimetreAnywhereOnALargeSite() => ForAll(random =>
    {
        var state = random.Estimate();
        (state.X, state.Y) = (random.Between(-2000, 2000), random.Between(-2000, 2000));
        var track =
            new Track(0, 1) { Id = random.Next(), Sighting = new Measurement(), OwnEvidence = -1.5f, Confirmed = true };
        track.Sighting.SetPosition(random.Near(state));
        var (writer, bytes) = (new DatagramWriter { ValueCount = 1 }, new byte[NodeLimits.DatagramBytes]);
        writer.Values[0] = (float)Math.Pow(-10, random.Next(-20, 10));
        writer.Begin(bytes, bytes.Length, timeMs: 120);
        writer.Header.Sender = random.Next(NodeLimits.NodeId + 1);
        Assert.True(writer.Add(track, Everything, state, hop: 3));
        writer.Header.Write(bytes);

        var reader = new DatagramReader();
        Assert.Equal(DatagramStatus.Valid, reader.Open(bytes, writer.Length));
        Assert.True(reader.Next());

        var record = reader.Record;
        Assert.Equal(writer.Header.Sender, reader.Header.Sender);
        Assert.Equal((track.Id, 3, 120, -1.5f), (record.Id, record.Hop, record.UnseenMs, record.Evidence));
        Assert.InRange((state.Mean() - record.State.Mean()).InfinityNorm(), 0, 0.001);
        Assert.InRange((track.Sighting.Position() - record.Position()).InfinityNorm(), 0, 0.001);
        AssertClose(state.Matrix(), record.State.Matrix(), 0.02);
        AssertClose(track.Sighting.Spread(), record.Spread(), 0.02);
        Assert.Equal(1, record.Values[0] / writer.Values[0], 1e-4);
        Assert.False(reader.Next());
    });

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.NegativeInfinity)]
    [InlineData(1e30f)]
    [InlineData(0f)]
    public void AValueOutOfRangeComesBackFinite(float value)
    {
        var (bytes, read) = (new byte[1 + CovarianceCodec.SpotBytes], new Spot());

        CovarianceCodec.PutSpot(bytes, 1, new Spot { X = value, Y = -value, XX = value, XY = value, YY = value });
        CovarianceCodec.GetSpot(bytes, 1, read);

        Assert.InRange(read.Position().InfinityNorm(), 0, 8192);
        Assert.InRange(read.XX, 1e-7, 1e6);
        Assert.InRange(read.YY, 1e-7, 1e10);
    }

    [Fact]
    public void GarbageNeverThrowsAndNeverDecodesToANonNumber()
    {
        var reader = new DatagramReader();
        int decoded = 0;
        ForAll(random =>
        {
            for (int length = 0; length < 120; length++)
            {
                var bytes = new byte[length];
                random.NextBytes(bytes);
                if (length > DatagramHeader.Bytes)
                {
                    new DatagramHeader().Write(bytes);
                    bytes[DatagramHeader.Bytes] &= RecordParts.All;
                }

                reader.Open(bytes, length);
                for (; reader.Next(); decoded++)
                    Assert.True(double.IsFinite(
                        reader.Record.State.Matrix().L1Norm() + reader.Record.Spread().L1Norm()));
            }
        });

        Assert.True(decoded > 100);
    }
}
