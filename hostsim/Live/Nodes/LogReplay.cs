using MeshTrack.Host.Recordings;

namespace MeshTrack.Host.Live.Nodes;

/// <summary>Runs a node again on the inputs in its log, as fast as it can, with no socket or detector.</summary>
/// <param name="keyHolder">A configuration with the site's key, which the log does not hold.</param>
/// <param name="boot">The one life to replay; null for all.</param>
internal sealed class LogReplay(string path, NodeSetup keyHolder, int? boot, Terminal terminal)
{
    private bool hasStrayed;

    public void Run(string? tracksPath, CancellationToken cancel)
    {
        if (tracksPath is null)
        {
            Play(null, cancel);
            return;
        }

        using var output = new OutputFolder(Path.GetDirectoryName(Path.GetFullPath(tracksPath))!);
        using (var tracks = new TrackFile(output.Stage(Path.GetFileName(tracksPath)))) Play(tracks, cancel);
        output.Commit();
    }

    private void Play(TrackFile? tracks, CancellationToken cancel)
    {
        (DesktopNode Node, ILogPlayer Player)? run = null;
        bool found = false;
        long lastFrame = -1;
        foreach (var (line, entry) in LogFile.Read(path))
        {
            cancel.ThrowIfCancellationRequested();
            if (entry.MeshtrackLog is { } start)
            {
                run?.Node.Stop();
                run = start.Boot == (boot ?? start.Boot) ? Start(start, line) : null;
                found |= run is not null;
            }
            else if (run is var (node, player))
            {
                foreach (var report in entry.Reports ?? [])
                {
                    if (tracks is not null && report.Frame <= lastFrame)
                        throw InputException.At(
                            path, line, $"a later run goes back to frame {report.Frame}; choose one run with --boot");
                    lastFrame = report.Frame;
                    foreach (var row in node.Report(report)) tracks?.Write(row);
                }
                if (!player.Play(entry, node)) NoteStraying(line);
            }
        }
        run?.Node.Stop();
        if (!found)
            throw InputException.In(path, boot is null ? "it holds no run" : $"it holds no run with boot count {boot}");
    }

    private (DesktopNode, ILogPlayer) Start(LogStart start, long line)
    {
        if (start.KeyCheck != keyHolder.KeyCheck)
            throw InputException.At(path, line, "this run did not have the key that is in the configuration");
        var configuration = keyHolder.WithLines($"{path}, line {line}", start.Settings).Read();
        configuration.Salt = start.Salt ?? 0;
        bool isExact = start.Tool == LogStart.ThisTool;
        if (!isExact)
        {
            terminal.Error.WriteLine($"warning: version {UserText.Quote(start.Tool)} wrote the log and this is " +
                $"{LogStart.ThisTool}, so the tracks may differ from that run's");
        }

        if (start.Part is not null)
            terminal.Error.WriteLine($"warning: the start of run {start.Boot} was rotated away, so tracks may differ");
        isExact &= start.Part is null;
        ILogPlayer player = isExact ? new LoggedAnswers() : new LoggedArrivals(configuration.Settings);
        return (new DesktopNode(configuration, start.Boot, player, terminal.Out), player);
    }

    // Builds between two releases share a version.
    private void NoteStraying(long line)
    {
        if (hasStrayed) return;
        hasStrayed = true;
        terminal.Error.WriteLine(
            $"warning: at line {line} this build departs from the one that wrote the log, so the tracks may differ");
    }
}
