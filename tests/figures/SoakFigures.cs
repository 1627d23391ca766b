using MeshTrack.Host.Live.Days;

namespace MeshTrack.Figures;

/// <summary>Whether a network recovers from random faults, and whether it ages.</summary>
internal static class SoakFigures
{
    private const int FirstSeed = 700_001, Runs = 20_000, Days = 30;

    /// <summary>The totals, and any failed checks after them.</summary>
    public static IEnumerable<Block> MeasureSeeds()
    {
        string options = $"--seed {FirstSeed} --runs {Runs}";
        string[] lines = [.. Lines(options).SkipWhile(line => !line.Contains(" passed, ", StringComparison.Ordinal))];
        yield return Transcript("soak", options, lines);
        yield return new Block(
            "recovery",
            $"Of {Runs:N0} runs that must recover from random faults in seconds, {lines[0].Split(';')[0]}.",
            "README.md");
    }

    /// <summary>The accuracy of the two days that are compared, and the verdict.</summary>
    public static IEnumerable<Block> MeasureDays()
    {
        string options = $"--days {Days}";
        string[] lines = Lines(options);
        var compared = lines.Where(line => IsDay(line, Calendar.ReferenceDay) || IsDay(line, Days));
        yield return Transcript("days", options, [.. compared.Select(line => line.Split(';')[0]), lines[^1]]);

        static bool IsDay(string line, int day) => line.StartsWith($"day {day}:", StringComparison.Ordinal);
    }

    private static string[] Lines(string options) =>
        Tool.Run(["soak", .. options.Split(' ')]).TrimEnd().Split(Environment.NewLine);

    private static Block Transcript(string name, string options, IEnumerable<string> lines) =>
        new(name, string.Join('\n', ["```", $"$ meshtrack soak {options}", .. lines, "```"]));
}
