using System.CommandLine;
using System.Text.Json;
using MeshTrack.Host.Budget;
using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation;

namespace MeshTrack.Host.Commands;

/// <summary><c>meshtrack budget</c>: counts what a recording costs a node, and says whether a board would keep up.</summary>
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
            var request = new Request(
                parsed.GetRequiredValue(folder), options.Read(parsed), IsGiven("--max-tracks"), IsGiven("--max-detections"));
            var report = Measure(request, cancel);
            report = report with { Methods = [.. report.Methods.Take(parsed.GetValue(methods))] };

            if (parsed.GetValue(json)) terminal.Out.WriteLine(JsonSerializer.Serialize(report, Json));
            else BudgetOutput.Print(report, terminal);
            return Task.CompletedTask;

            bool IsGiven(string option) => parsed.GetResult(option) is System.CommandLine.Parsing.OptionResult { Implicit: false };
        });
        return command;
    }

    private static BudgetReport Measure(Request request, CancellationToken cancel)
    {
        var settings = request.Settings;
        var (tracks, detections) = RoomProbe.Needed(RecordingFiles.Load(request.Folder), settings, cancel);
        if (!request.TracksGiven) settings = settings with { MaxTracks = tracks };
        if (!request.DetectionsGiven) settings = settings with { MaxDetections = detections };

        return MeteredContext.Run(
            request with { Settings = settings },
            static (meter, sized, cancel) =>
                BudgetProbe.Measure(meter, RecordingFiles.Load(sized.Folder), sized.Settings, cancel),
            cancel);
    }

    private sealed record Request(string Folder, ReplaySettings Settings, bool TracksGiven, bool DetectionsGiven);
}
