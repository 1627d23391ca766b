using MeshTrack.Host.Recordings;

namespace MeshTrack.Host.Simulation.Networks;

/// <summary>Plays a recording to a network of nodes, or to the central reference, and collects their tracks.</summary>
internal sealed class Replay
{
    /// <summary>
    /// After this long without a box, and as many frames, every track has ended, so the rest is skipped.
    /// </summary>
    private const int IdleSeconds = 10;

    /// <summary>With more, a <see cref="Sweep"/> fetches each node less often, but works on more at once.</summary>
    private const int PeriodsAtOnce = 20;

    private readonly Recording recording;
    private readonly ReplaySettings settings;
    private readonly IReplayTarget trackers;
    private readonly BoxFrame boxes;
    private readonly int phases;
    private readonly Dictionary<int, int> indexOfCamera;
    private readonly Deployment deployment;

    private int nextDetection;
    private long nextFrame;

    /// <summary>The frame that simulated time 0 stands for. It grows when idle frames are skipped.</summary>
    private long frameAtZero;

    private Replay(Recording recording, ReplaySettings settings, MakeTrackers make)
    {
        (this.recording, this.settings) = (recording, settings);
        var cameras = recording.Site.Cameras;
        deployment = new Deployment(recording.Site, settings.Range, settings.Links);
        if (settings.Fusion == "amcf") BalancedWeights.RequireAWayBack(deployment.Graph);
        if (settings.Signed && deployment.Graph.HasOneWayLinks)
            throw new InputException("nodes that sign cannot use a one-way link: they trust only those who answer");
        NodeSettings[] nodes = [.. Enumerable.Range(0, cameras.Count).Select(SettingsOf)];
        trackers = make(nodes, deployment.Graph);
        boxes = new BoxFrame(nodes.Max(node => node.MaxDetections));
        phases = settings.Stagger ? Math.Min(settings.Stride, cameras.Count) : 1;
        indexOfCamera = cameras.Index().ToDictionary(camera => camera.Item.Id, camera => camera.Index);
    }

    public delegate IReplayTarget MakeTrackers(NodeSettings[] nodes, RadioGraph graph);

    /// <param name="progress">Told the share of the recording that is done, from 0 to 1.</param>
    public static Run Play(
        Recording recording,
        ReplaySettings settings,
        INodeProbe? probe = null,
        Action<double>? progress = null,
        CancellationToken cancel = default)
    {
        return new Replay(recording, settings, Make).Play(progress, cancel);

        IReplayTarget Make(NodeSettings[] cameras, RadioGraph graph)
        {
            if (settings.Fusion == CentralTracker.Name) return new CentralTracker(cameras);
            Node[] nodes = [.. cameras.Select(settings.Rules.MakeNode)];
            return probe is null
                ? new Sweep(nodes, graph, settings.Radio, settings.Seed)
                : new Network(nodes, graph, settings.Radio, settings.Seed, probe);
        }
    }

    /// <summary>Plays to trackers of the caller's own.</summary>
    public static Run PlayTo(
        MakeTrackers make, Recording recording, ReplaySettings settings, CancellationToken cancel) =>
        new Replay(recording, settings, make).Play(null, cancel);

    private Run Play(Action<double>? progress, CancellationToken cancel)
    {
        var detections = recording.Detections;
        Period[] periods =
            [.. Enumerable.Range(0, PeriodsAtOnce).Select(_ => new Period(indexOfCamera.Count, phases, deployment))];
        RowStore<TrackRow> rows = [];
        RowStore<(long, Traffic)> frames = [];
        while (nextDetection < detections.Count)
        {
            int count = 0;
            while (count < periods.Length && nextDetection < detections.Count) Read(periods[count++]);
            trackers.Play(periods[..count], boxes, cancel);
            foreach (var period in periods[..count])
            {
                for (int tracker = 0; tracker < indexOfCamera.Count; tracker++)
                {
                    foreach (var row in period.Rows[tracker]) rows.Add(row);
                }
                frames.Add((period.Frame, period.Traffic));
            }
            progress?.Invoke((double)nextDetection / detections.Count);
        }
        return new Run(
            recording, settings, deployment, rows, frames, trackers.Ids.Zip(trackers.Counters).ToDictionary());
    }

    /// <summary>Takes the next period's boxes from the recording.</summary>
    private void Read(Period period)
    {
        var detections = recording.Detections;
        SkipIdleFrames();
        long frame = nextFrame;
        nextFrame += settings.Stride;
        period.Begin(frame, MicrosOf(frame), MicrosOf(nextFrame));
        for (int phase = 0; phase < phases && frame + phase <= detections[^1].Frame; phase++)
            period.CaptureMicros.Add(MicrosOf(frame + phase));

        for (; nextDetection < detections.Count && detections[nextDetection] is var box && box.Frame < nextFrame;
            nextDetection++)
        {
            int camera = indexOfCamera[box.Camera];
            if (box.Frame == frame + camera % phases) period.Boxes.Add(camera, box);
        }
    }

    private void SkipIdleFrames()
    {
        var (detections, stride) = (recording.Detections, settings.Stride);
        long idleFrames = IdleSeconds * Math.Max(stride, (long)Math.Ceiling(recording.Site.Fps));
        if (nextDetection > 0 && nextFrame - detections[nextDetection - 1].Frame <= idleFrames) return;
        long resume = detections[nextDetection].Frame / stride * stride;
        frameAtZero += resume - nextFrame;
        nextFrame = resume;
    }

    private long MicrosOf(long frame) => (long)Math.Round((frame - frameAtZero) * 1e6 / recording.Site.Fps);

    private NodeSettings SettingsOf(int index)
    {
        var node = deployment.SettingsOf(index);
        node.Association = settings.Association;
        node.Rounds = settings.Rounds ?? 0;
        node.HopLimit = settings.HopLimit ?? node.HopLimit;
        node.FramePeriodMs =
            (int)Math.Clamp(Math.Round(1000.0 * settings.Stride / recording.Site.Fps), 1, int.MaxValue);
        node.MaxTracks = settings.MaxTracks;
        node.MaxDetections = settings.MaxDetections;
        if (node.Problem() is { } problem) throw new InputException(problem);
        node.Rule = settings.Fusion;
        if (settings.Signed) (node.Key, node.Hmac) = (Seeds.Key(settings.Seed), new DesktopHmac());
        settings.Adjust?.Invoke(node);
        return node;
    }
}
