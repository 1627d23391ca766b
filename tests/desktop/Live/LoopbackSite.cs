using System.Net;
using System.Net.Sockets;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Live;

/// <summary>Tests that run in real time. They run alone, so that other tests do not starve them.</summary>
[CollectionDefinition(DisableParallelization = true)]
public class RealTime;

/// <summary>
/// A site provisioned for this computer, on a loopback port of its own. It ends the nodes that it starts.
/// </summary>
internal sealed class LoopbackSite : IDisposable
{
    public static readonly IPAddress Broadcast = IPAddress.Parse("127.255.255.255");

    private readonly TempFolder folder = new();
    private readonly List<NodeProcess> processes = [];

    public int Port { get; } = FreePort();

    public string this[string name] => folder[name];

    public static int FreePort()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux's loopback broadcast");
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.Client.LocalEndPoint).Port;
    }

    public static async Task<LoopbackSite> Of(string recording, params string[] options)
    {
        var site = new LoopbackSite();
        await site.Provision(Path.Combine(recording, SiteFile.Name), options);
        return site;
    }

    /// <summary>Saves a generated recording as "recording", and provisions it.</summary>
    public static async Task<LoopbackSite> Of(Recording recording, params string[] options)
    {
        var site = new LoopbackSite();
        RecordingFiles.Save(recording, site["recording"]);
        await site.Provision(site["recording/site.json"], options);
        return site;
    }

    /// <summary>Camera 1 looks down on a floor at 50 pixels a metre. The floor's corner is at (1000, 2000).</summary>
    public static Task<LoopbackSite> OfOneCamera(params string[] options)
    {
        var camera = new SiteCamera(1, 320, 240, [50, 0, -50_000, 0, 50, -100_000, 0, 0, 1]);
        var site = new Site("room", 10, new Area(1000, 2000, 1006, 2005), [camera]);
        return Of(new Recording(site, [new Detection(0, 1, 90, 90, 20, 60, 0.9f)], null), options);
    }

    public string Configuration(int id) => this[$"node-{id}.cfg"];

    public NodeProcess Start(int id, params object[] args)
    {
        processes.Add(new NodeProcess([Configuration(id), .. args]));
        return processes[^1];
    }

    public void Dispose()
    {
        foreach (var process in processes) process.Dispose();
        folder.Dispose();
    }

    private async Task Provision(string siteFile, string[] options)
    {
        var run = await Cli.Run(["provision", siteFile, "--board", "linux", "--out", folder.Root,
            "--address", $"{Broadcast}", "--port", $"{Port}", .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        foreach (string path in Directory.GetFiles(folder.Root, "node-*.cfg"))
            File.AppendAllText(path, "report_ms = 250\nhealth_ms = 500\n");
    }
}
