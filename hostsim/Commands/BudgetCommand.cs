using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using MeshTrack.Host.Budget;
using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation;

namespace MeshTrack.Host.Commands;

/// <summary><c>meshtrack budget</c>: counts what a recording costs a node, and whether a board keeps up.</summary>
internal static class BudgetCommand
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("recording") { Description = "A folder with site.json and detections.csv." };
        var methods = ReplayOptions.Whole("--methods", "List the N costliest methods.", 0);
        var json = new Option<bool>("--json") { Description = "Print the figures as JSON." };
        var command = new Command(
            "budget", "Count what a recording costs a node. Its room is what the site needs, unless it is given.");
        var options = new ReplayOptions(command);
        command.Add(folder);
        command.Add(methods);
        command.Add(json);
        command.SetAction((parsed, cancel) =>
        {
            if (parsed.GetValue(methods) < 0) throw new InputException("--methods must be 0 or more");
            string path = parsed.GetRequiredValue(folder);
            var report = Measure(path, WithRoomNeeded(path, options.Read(parsed), parsed, cancel), cancel);
            report = report with { Methods = [.. report.Methods.Take(parsed.GetValue(methods))] };

            if (parsed.GetValue(json)) terminal.Out.WriteLine(JsonSerializer.Serialize(report, Json));
            else BudgetOutput.Print(report, terminal);
            return Task.CompletedTask;
        });
        return command;
    }

    private static ReplaySettings WithRoomNeeded(
        string folder, ReplaySettings settings, ParseResult parsed, CancellationToken cancel)
    {
        var (tracks, detections) = RoomProbe.Needed(RecordingFiles.Load(folder), settings, cancel);
        return settings with
        {
            MaxTracks = IsGiven("--max-tracks") ? settings.MaxTracks : tracks,
            MaxDetections = IsGiven("--max-detections") ? settings.MaxDetections : detections,
        };

        bool IsGiven(string option) => parsed.GetResult(option) is OptionResult { Implicit: false };
    }

    private static BudgetReport Measure(string folder, ReplaySettings settings, CancellationToken cancel) =>
        MeteredContext.Run(
            new Request(folder, settings),
            static (meter, request, cancel) =>
                BudgetProbe.Measure(meter, RecordingFiles.Load(request.Folder), request.Settings, cancel),
            cancel);

    private sealed record Request(string Folder, ReplaySettings Settings);
}
