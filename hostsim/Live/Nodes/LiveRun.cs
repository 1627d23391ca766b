using System.Net;
using MeshTrack.Host.Recordings;
using MeshTrack.Hosting;

namespace MeshTrack.Host.Live.Nodes;

/// <summary>
/// Runs one node in real time, on a UDP socket, until its input ends or it is stopped. Where a board would reboot for a
/// pushed configuration, it starts another life in the same process.
/// </summary>
internal sealed class LiveRun(NodeSetup deployed, DetectionSources sources, IClock clock, Terminal terminal)
{
    private string? linkProblem, sourceProblem;
    private bool restarts;

    public LogRotation Rotation { get; init; } = LogRotation.Default;

    /// <summary>False if an output file was cut short.</summary>
    public bool Run(string stateFolder, string? tracksPath, string? logPath, CancellationToken cancel)
    {
        using var state = new StateFolder(stateFolder);

        // The outputs are opened second, so that a node that cannot start replaces no file.
        var (store, source) = Prepare(state);
        try
        {
            using var log = new LiveOutput<LogFile>(logPath, path => new LogFile(path, Rotation), terminal.Error);
            using var tracks = new LiveOutput<TrackFile>(tracksPath, path => new TrackFile(path), terminal.Error);
            while (true)
            {
                Live(store, source, BootCounter.Advance(state), log, tracks, cancel);
                if (!restarts) return !log.HasFailed && !tracks.HasFailed;
                source.Dispose();
                (store, source) = Prepare(state);
            }
        }
        finally
        {
            source.Dispose();
        }
    }

    private (ConfigurationStore, DetectionSource) Prepare(StateFolder state)
    {
        restarts = false;
        while (true)
        {
            var store = new ConfigurationStore(state, deployed.Whole, () => restarts = true);
            try
            {
                return (store, sources.Open(store.Pushed is { } text ? deployed.WithPushed(text) : deployed));
            }
            catch (InputException error) when (store.IsOnTrial)
            {
                terminal.Error.WriteLine($"warning: {error.Message}; going back to the configuration before");
                store.Fail(error.Message);
            }
        }
    }

    private void Live(
        ConfigurationStore store,
        DetectionSource source,
        int boot,
        LiveOutput<LogFile> log,
        LiveOutput<TrackFile> tracks,
        CancellationToken cancel)
    {
        var (setup, schedule, configuration) = (source.Setup, source.Schedule, source.Setup.Read());
        (configuration.Installer, configuration.Salt) = (store, Random.Shared.NextInt64());
        using var link = new UdpLink(new IPAddress(configuration.Address), configuration.Port);
        var start = new LogStart(LogStart.CurrentVersion, LogStart.ThisTool, boot, setup.KeyCheck, setup.Lines);
        log.Write(file => file.Write(new LogEntry { MeshtrackLog = start with { Salt = configuration.Salt } }));
        var inputs = new LiveInputs(clock, link, source.Serial, schedule);
        if (store.Pushed is not null)
            terminal.Error.WriteLine("note: a pushed configuration is in force, until the node's own file changes");
        var node = new DesktopNode(configuration, boot, inputs, terminal.Out);

        schedule.SkipTo(clock.NowMs());
        while (!schedule.IsOver && !source.HasEnded && !restarts && !cancel.IsCancellationRequested)
        {
            var reports = ReportClosedFrames(node, schedule, tracks);
            int pauseMs = node.Step();
            var entry = inputs.TakeEntry();
            entry.Reports = reports;
            log.Write(file => file.Write(entry));

            Warn(ref linkProblem, link.Problem);
            Warn(ref sourceProblem, source.Problem);
            link.Wait((int)Math.Clamp(schedule.CloseMs - clock.NowMs(), 0, pauseMs));
        }
        node.Stop();
    }

    private Queue<FrameReport>? ReportClosedFrames(
        DesktopNode node, FrameSchedule schedule, LiveOutput<TrackFile> tracks)
    {
        long nowMs = clock.NowMs();
        Queue<FrameReport>? reports = null;

        // A process that was suspended knows nothing of the frames that it slept through.
        schedule.SkipTo(nowMs - NodeLimits.LatenessMs);
        for (; schedule.CloseMs <= nowMs && !schedule.IsOver; schedule.Advance())
        {
            var report = new FrameReport(schedule.Frame, schedule.TimeOf(schedule.Frame));
            (reports ??= []).Enqueue(report);
            foreach (var row in node.Report(report)) tracks.Write(file => file.Write(row));
            tracks.Write(file => file.Flush());
        }
        return reports;
    }

    private void Warn(ref string? known, string? problem)
    {
        if (problem is not null && problem != known) terminal.Error.WriteLine($"warning: {problem}; trying again");
        known = problem;
    }
}
