using MeshTrack.Host.Recordings;
using MeshTrack.Host.Scoring;
using MeshTrack.Host.Simulation;
using Spectre.Console;

namespace MeshTrack.Host.Commands;

/// <summary>A run with its scores, as <c>replay</c> and <c>demo</c> save and print it.</summary>
internal sealed record RunOutput(Run Run, Scores? Scores)
{
    /// <summary>Replays a recording once for each of the settings, under a progress bar.</summary>
    public static List<RunOutput> Play(
        Recording recording, IEnumerable<ReplaySettings> all, Terminal terminal, CancellationToken cancel) =>
        terminal.Status.Progress().AutoClear(true).Start(bars => all.Select(settings =>
        {
            var bar = terminal.Status.Profile.Capabilities.Interactive ? bars.AddTask(settings.Fusion, maxValue: 1) : null;
            var run = Replay.Play(recording, settings, progress: done => bar?.Value(done), cancel: cancel);
            return new RunOutput(run, run.Score());
        }).ToList());

    public static void Print(IReadOnlyList<RunOutput> runs, Terminal terminal)
    {
        var table = new Table().Border(TableBorder.Rounded).AddColumn("Rule");
        foreach (string column in (string[])["MOTA", "IDF1", "HOTA", "RMSE m", "NEES", "Disagree m", "B/s a node"])
            table.AddColumn(column, c => c.RightAligned());
        foreach (var (run, s) in runs)
        {
            double disagreement = s?.Disagreement ?? Scorer.Disagreement(run.Rows, run.Recording.Site.Area);
            string[] cells =
            [
                run.Settings.Fusion, $"{s?.Mota:F3}", $"{s?.Idf1:F3}", $"{s?.Hota:F3}", $"{s?.Rmse:F3}", $"{s?.Nees:F2}",
                $"{disagreement:F3}", $"{run.BytesPerNodeSecond:F0}",
            ];
            table.AddRow([.. cells.Select(cell => cell == "" ? "-" : cell)]);
        }
        terminal.Results.Write(table);
        foreach (var output in runs) output.WarnOfOverload(terminal);
    }

    public void Stage(OutputFolder output, string subfolder = "")
    {
        TrackFile.Save(Run.Rows, output.Stage(Path.Combine(subfolder, TrackFile.Name)));
        RunSummary.Save(Run, Scores, output.Stage(Path.Combine(subfolder, RunSummary.Name)));
    }

    private void WarnOfOverload(Terminal terminal)
    {
        Warn(c => c.TracksOverCapacity, "tracks found no room; see --max-tracks");
        Warn(c => c.BoxesOverCapacity, "boxes found no room; see --max-detections");

        void Warn(Func<NodeCounters, long> count, string what)
        {
            if (Run.Counters.Values.Sum(count) is > 0 and var total)
                terminal.Error.WriteLine($"warning: with {Run.Settings.Fusion}, {total} {what}");
        }
    }
}
