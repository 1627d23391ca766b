using System;
using MeshTrack.Fusion;
using MeshTrack.Text;
using nanoFramework.TestFramework;

namespace MeshTrack.DeviceTests;

/// <summary>Whole nodes, talking in memory.</summary>
[TestClass]
public static class NetworkTests
{
    /// <summary>What the desktop computes. When the tracker changes, the failure gives the new value.</summary>
    private const int DesktopChecksum = 831488723;

    [TestMethod]
    public static void EveryRuleGivesTheDesktopsBits()
    {
        int checksum = 0;
        foreach (RuleEntry rule in RuleCatalog.All())
        {
            var network = new Network(rule.Name, people: 3, withKey: rule.Name == RuleCatalog.Default);
            network.Run(frames: 20);
            checksum = checksum * 31 + network.Checksum;
        }

        Assert.AreEqual(DesktopChecksum, checksum, "On the desktop, after a change meant to alter tracking, set "
            + "DesktopChecksum = " + checksum.ToString() + " in tests/device/NetworkTests.cs. "
            + "On nanoCLR this is a fault.");
    }

    [TestMethod]
    public static void SignedNodesAgreeOnWhoIsWho()
    {
        var network = new Network(RuleCatalog.Default, people: 3, withKey: true);
        network.Run(frames: 20);

        Node first = network.Nodes[0];
        foreach (Node node in network.Nodes)
        {
            Assert.AreEqual(3, node.Report(network.NowMs));
            for (int i = 0; i < 3; i++)
                Assert.IsTrue(Holds(node, first.Reports[i]), "a node lacks the first node's track");
        }
    }

    [TestMethod]
    public static void PrintsTheTimeOfAFrame()
    {
        const int People = 5, Frames = 20;
        var network = new Network(RuleCatalog.Default, People);
        network.Run(frames: 10);
        network.BusyTicks = 0;
        network.Run(Frames);

        TextLine line = new TextLine(120).Add("frame time of a node with ").Add(People).Add(" people and ")
            .Add(Network.NodeCount - 1)
            .AddScaled(" neighbours: ".ToCharArray(), network.BusyTicks / (Frames * Network.NodeCount * 100), 2).Add(" ms");
        Console.WriteLine(new string(line.Characters, 0, line.Length));
        Assert.AreEqual(People, network.Nodes[0].Report(network.NowMs));
    }

    private static bool Holds(Node node, TrackReport wanted)
    {
        foreach (TrackReport track in node.Reports)
        {
            float dx = track.X - wanted.X, dy = track.Y - wanted.Y;
            if (track.Id == wanted.Id && dx * dx + dy * dy < 0.25f) return true;
        }

        return false;
    }
}
