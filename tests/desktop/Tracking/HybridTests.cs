using MeshTrack.Protocol;
using MeshTrack.Tests.Security;

namespace MeshTrack.Tests.Tracking;

public class HybridTests
{
    [Fact]
    public void InOneHopEveryNodeHoldsTheCentralEstimate()
    {
        var room = Room.Film(4, 6, [t => new(2 * Math.Cos(t), 2 * Math.Sin(t))]);

        var central = room.Play("central").Rows.ToDictionary(row => row.Frame);

        // Counting any measurement twice, or not at all, would change the variance by a fifth.
        Assert.All(room.Play("hybrid").Rows, row =>
        {
            Assert.InRange(double.Hypot(row.X - central[row.Frame].X, row.Y - central[row.Frame].Y), 0, 0.02);
            Assert.Equal(1, row.Sxx / central[row.Frame].Sxx, 0.03);
        });
    }

    [Fact]
    public void ASightingWithAnImplausibleCovarianceIsDroppedEvenForASettledTrack()
    {
        var lan = new Lan(2, adjust: (_, node) => node.Key = null).Run(3);
        lan.Reaches = (_, _) => false;
        byte[] datagram = lan.Run(0.125).SentBy(1)[^1];
        int spot = DatagramHeader.Bytes + RecordParts.FixedBytes;
        Wire.PutVariance(datagram, spot + 6, 3);
        Wire.PutVariance(datagram, spot + 8, 3);
        Wire.PutSlope(datagram, spot + 10, 60);

        lan.Inject(0, datagram);

        Assert.Equal(1, lan[0].Counters.RecordsImplausible);
    }
}
