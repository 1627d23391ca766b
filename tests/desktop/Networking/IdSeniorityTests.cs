using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Tests.Security;

namespace MeshTrack.Tests.Networking;

/// <summary>Whose id wins after a reboot, and after the clock of ids wraps.</summary>
public class IdSeniorityTests
{
    private const int Turn = 1 << 20;

    public static MatrixTheoryData<string, string, double> LateRadios =>
        new(["hybrid", "acf", "n-consensus"], ["ideal", "wifi"], [0.5, 2, 40]);

    [Theory]
    [MemberData(nameof(LateRadios))]
    public void ANodeWhoseRadioComesUpLateRenamesNobody(string rule, string radio, double seconds)
    {
        // Each count of starts gives the node another clock.
        foreach (int boot in (int[])[6, 13, 26, 27])
        {
            var lan = Occupied(rule, clock: 600_000, Radio.Named(radio));
            int[] ids = lan.IdsOf(0);

            lan.Reboot(2, boot);
            Isolate(lan, seconds, 2);

            lan.Run(3, _ => Assert.All([0, 1], node => Assert.Equal(ids, lan.IdsOf(node))));
            Assert.Equal(ids, lan.IdsOf(2));
        }
    }

    [Fact]
    public void TwoNodesThatRebootTogetherAndHearEachOtherFirstRenameNobody()
    {
        var lan = Occupied("hybrid", clock: 600_000);
        int[] ids = lan.IdsOf(0);
        lan.Reboot(1, boot: 26);
        lan.Reboot(2, boot: 27);
        Isolate(lan, 3, 1, 2);

        lan.Reaches = (from, to) => from != 0 && to != 0;
        lan.Run(0.75);
        lan.Reaches = (_, _) => true;
        lan.Run(2);

        Assert.All([0, 1, 2], node => Assert.Equal(ids, lan.IdsOf(node)));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(13)]
    public void TwoNodesThatFoundANetworkOfTheirOwnRenameNobodyWhenTheyJoin(int boot)
    {
        var lan = Occupied("hybrid", clock: 600_000);
        int[] ids = lan.IdsOf(0);
        lan.Reboot(1, boot);
        lan.Reboot(2, boot + 20);
        Isolate(lan, 2, 1, 2);

        lan.Reaches = (from, to) => from != 0 && to != 0;
        lan.Run(4);
        lan.Reaches = (_, _) => true;
        lan.Run(3);

        Assert.All([0, 1, 2], node => Assert.Equal(ids, lan.IdsOf(node)));
    }

    [Fact]
    public void PeopleWhoWereThereBeforeAnyRadioKeepTheirIdsThroughLaterRebootsAndMishaps()
    {
        var lan = new Lan();
        Isolate(lan, 2, 0, 1, 2);
        int[] ids = lan.Run(3).IdsOf(0);

        foreach (int boot in (int[])[6, 7, 8])
        {
            lan.Reboot(2, boot);
            Isolate(lan, 2, 2);
            StartEveryoneAnew(lan.Run(2), 1);
        }

        Assert.All([0, 1, 2], node => Assert.Equal(Assert.Single(ids), Assert.Single(lan.IdsOf(node))));
    }

    [Theory]
    [InlineData("hybrid")]
    [InlineData("n-consensus")]
    public void SomeoneWhoStaysWhileTheClockGoesRoundTwiceKeepsTheirId(string rule)
    {
        var lan = Occupied(rule, clock: 600_000);
        int[] ids = lan.IdsOf(0);

        for (int step = 0; step < 10; step++)
        {
            for (int i = 0; i < Turn / 5; i++) lan[0].Tracker.Ids.Next();
            StartEveryoneAnew(lan.Run(0.5), step % 3);

            Assert.All([0, 1, 2], node => Assert.Equal(ids, lan.IdsOf(node)));
        }
    }

    [Fact]
    public void NodesComeRoundToAReleasedNodeWhichKnowsOnlyTheLowerId()
    {
        var lan = Occupied("hybrid", clock: 600_000, signs: false);
        for (int step = 0; step < 3; step++)
        {
            for (int i = 0; i < Turn / 5; i++) lan[0].Tracker.Ids.Next();
            lan.Run(0.5);
        }

        // Node 2 is heard by node 1 alone, and stands for one that will not yield: it hears nobody.
        lan.Reaches = (from, to) => from != 2 && to != 2;
        while (lan[2].Tracker.Tracks.Count > 0) lan[2].Tracker.Tracks.RemoveAt(0);
        lan.Run(2).Run(3, _ => lan.Inject(1, AsReleased(lan.SentBy(2)[^1])));

        lan.Run(1, _ => Assert.All([0, 1], node => Assert.Equal(lan.IdsOf(2), lan.IdsOf(node))));

        static byte[] AsReleased(byte[] datagram) =>
            [.. datagram[..20], (byte)(datagram[20] & 15), 0, .. datagram[22..]];
    }

    /// <summary>Three nodes whose clock stood at a value as two people came in.</summary>
    private static Lan Occupied(string rule, int clock, Radio? radio = null, bool signs = true)
    {
        var lan = new Lan(3, radio, (_, node) => (node.Rule, node.Key) = (rule, signs ? node.Key : null));
        lan.People.Clear();
        foreach (var node in lan.Run(3).Network.Nodes) node.Tracker.Ids.Clock = clock;
        lan.People.AddRange([lan.Middle, new(lan.Middle.X + 1.5, lan.Middle.Y + 1.5)]);
        Assert.Equal(2, lan.Run(3).IdsOf(0).Length);
        return lan;
    }

    private static void Isolate(Lan lan, double seconds, params int[] nodes)
    {
        lan.Reaches = (from, to) => !nodes.Contains(from) && !nodes.Contains(to);
        lan.Run(seconds).Reaches = (_, _) => true;
    }

    /// <summary>A node loses its tracks during an outage, and so gives everyone a new id.</summary>
    private static void StartEveryoneAnew(Lan lan, int node)
    {
        Isolate(lan, 0.25, node);
        while (lan[node].Tracker.Tracks.Count > 0) lan[node].Tracker.Tracks.RemoveAt(0);
        Isolate(lan, 2, node);
        lan.Run(2);
    }
}
