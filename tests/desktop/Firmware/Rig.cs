using System.Globalization;
using MeshTrack.StandIns;
using MeshTrack.Tests.Configuration;
using MeshTrack.Tests.Detectors;

namespace MeshTrack.Tests.Firmware;

/// <summary>Boards running the firmware, whose detectors watch one person who stands at (3, 4).</summary>
internal sealed class Rig : IDisposable
{
    public const string ConfigurationPath = @"I:\node.cfg";

    public Bench Bench { get; } = new();

    /// <summary>A board that is powered on, with these changes to the sample configuration.</summary>
    public Board Add(params string[] changes)
    {
        var board = new Board();
        board.Flash[ConfigurationPath] = SampleConfiguration.Bytes(["health_ms = 1000", .. changes]);
        Bench.PowerOn(board);
        return board;
    }

    /// <summary>A board whose detector sends the lines format at the node's own rate.</summary>
    public Board AddWatching(params string[] changes)
    {
        Board board = Add(changes);
        Stream(board, "lines", SampleConfiguration.Read(changes).Settings.FramePeriodMs, () => true);
        return board;
    }

    public void Stream(Board board, string detector, int periodMs, Func<bool> running) => Bench.Ticked += () =>
    {
        if (Bench.NowMs % periodMs == 0 && running()) board.Detect(Frame(detector));
    };

    public byte[] Frame(string detector) => Module.Frame(detector, (int)(Bench.NowMs / Bench.TickMs), 120, 160);

    public void Run(int milliseconds) => Bench.Run(milliseconds);

    public void Dispose() => Bench.Dispose();
}

/// <summary>Reads what a board has printed.</summary>
internal static class Printed
{
    public static string[] Lines(this Board board, string kind) =>
        [.. board.ConsoleLines.Cast<string>().Where(line => line.StartsWith(kind + " ", StringComparison.Ordinal))];

    /// <summary>A value in the last line of a kind, or null if it was left out.</summary>
    public static string? Last(this Board board, string kind, string name) => ValueIn(board.Lines(kind)[^1], name);

    public static double Number(this Board board, string kind, string name) =>
        double.Parse(board.Last(kind, name) ?? "0", CultureInfo.InvariantCulture);

    /// <summary>Every id that the board has given a track.</summary>
    public static IEnumerable<string> Ids(this Board board) =>
        board.Lines("track").Select(line => ValueIn(line, "id")).Distinct();

    private static string? ValueIn(string line, string name) =>
        line.Split(' ').Skip(1).Select(pair => pair.Split('=')).SingleOrDefault(pair => pair[0] == name)?[1];
}
