using System.Reflection;
using MeshTrack.Configuration;
using MeshTrack.Detectors;
using MeshTrack.Text;

namespace MeshTrack.Hosting;

/// <summary>Prints a node's tracks and health at their intervals, as lines of <c>name=value</c>.</summary>
internal sealed class StatusPrinter(NodeLoop loop, NodeConfiguration configuration, IClock clock, IConsole console)
{
    /// <summary>When <see cref="Print"/> next has work.</summary>
    public long DueMs = long.MinValue;

    private readonly TextLine _line = new(1280);
    private readonly TrackLines _trackLines = new(loop.Node.Reports, configuration, console);

    // The words of the lines that are printed most.
    private readonly char[] _tracks = "tracks".ToCharArray(), _health = "health".ToCharArray();
    private readonly char[] _input = "input".ToCharArray(), _problem = TextLine.Key("problem");
    private readonly char[] _node = TextLine.Key("node"), _up = TextLine.Key("up"), _utc = TextLine.Key("utc");
    private readonly char[] _count = TextLine.Key("count");

    // Found by reflection, so that a new counter is printed without being listed here. Reading one boxes it.
    private readonly FieldInfo[] _counters = typeof(NodeCounters).GetFields();
    private long _startMs, _reportMs = long.MaxValue, _healthMs = long.MaxValue;

    /// <summary>Prints whatever is due. The first call only starts the intervals.</summary>
    public void Print(long nowMs)
    {
        if (DueMs == long.MinValue) _startMs = nowMs;
        if (nowMs >= _healthMs) PrintHealth(nowMs);
        if (nowMs >= _reportMs) PrintTracks(nowMs);
        if (nowMs >= _trackLines.DueMs) _trackLines.Continue(nowMs);

        _reportMs = Next(configuration.ReportMs, nowMs);
        _healthMs = Next(configuration.HealthMs, nowMs);
        DueMs = _reportMs < _healthMs ? _reportMs : _healthMs;
        if (_trackLines.DueMs < DueMs) DueMs = _trackLines.DueMs;
    }

    /// <inheritdoc cref="TrackLines.Finish"/>
    public void Finish() => _trackLines.Finish();

    /// <summary>Prints something that is wrong with the input.</summary>
    public void PrintFinding(Finding finding, long nowMs)
    {
        Begin(_input, nowMs).Add(_problem).Add(finding.Words);
        EndLine();
    }

    /// <summary>Prints that nothing is wrong with the input any more.</summary>
    public void PrintAllClear(long nowMs)
    {
        Begin(_input, nowMs).Add(_problem).Add("none");
        EndLine();
    }

    // Keeps to multiples of the interval, and does not make up for any that were missed.
    private long Next(int intervalMs, long nowMs) =>
        intervalMs == 0 ? long.MaxValue : nowMs + intervalMs - (nowMs - _startMs) % intervalMs;

    private void PrintTracks(long nowMs)
    {
        // A new report overwrites the tracks that are still to be printed.
        Finish();
        int count = loop.Node.Report(nowMs);
        Begin(_tracks, nowMs).AddScaled(_count, count, 0);
        EndLine();
        _trackLines.Begin(count, nowMs);
    }

    private void PrintHealth(long nowMs)
    {
        DetectorDriver? detector = loop.Detector;
        Begin(_health, nowMs).Add(" boot=").Add(configuration.Settings.Boot)
            .Add(" link=").Add(loop.Link.IsOpen ? "up" : "down")
            .Add(" detector=").Add(detector == null ? "none" : detector.IsRunning ? "running" : "silent")
            .Add(" loadPercent=").Add(loop.Node.LoadPercent).Add(" shedding=").Add((int)loop.Node.Shedding)
            .Add(" longestStepMs=").Add(loop.LongestStepMs);
        loop.LongestStepMs = 0;
        AddCounter("Unsent", loop.Link.Unsent);
        AddCounter("LinkFailures", loop.Link.Failures);
        AddCounter("LinkOverflows", loop.Link.Link.Overflows());
        AddCounter("MessagesIgnored", loop.MessagesIgnored);
        AddCounter("CommandsMalformed", loop.Control.Malformed);
        AddCounter("CommandsForged", loop.Control.Forged);
        AddCounter("CommandsStale", loop.Control.Stale);
        AddCounter("CommandsFlooded", loop.Control.Flooded);
        if (detector != null)
        {
            AddCounter("DetectorFrames", detector.Frames);
            AddCounter("DetectorRestarts", detector.Restarts);
            AddCounter("BadMessages", detector.Parser.BadMessages);
            AddCounter("RepeatedFrames", detector.Parser.RepeatedFrames);
            AddCounter("PortReopenings", detector.Lag == null ? 0 : detector.Lag.Reopenings);
        }

        foreach (FieldInfo counter in _counters)
        {
            if (counter.GetValue(loop.Node.Counters) is int value) AddCounter(counter.Name, value);
        }

        EndLine();
        if (loop.Input == null) return;

        // For whoever connects a console later.
        foreach (Finding finding in loop.Input.Findings)
        {
            if (nowMs < finding.UntilMs && !finding.IsNew) PrintFinding(finding, nowMs);
        }
    }

    // A board's console blocks while it prints, so counters at zero are left out.
    private void AddCounter(string name, int value)
    {
        if (value == 0) return;
        int initial = _line.Add(' ').Length;
        _line.Add(name).Add('=').Add(value);
        if (initial < _line.Length) _line.Characters[initial] |= ' ';
    }

    private TextLine Begin(char[] kind, long nowMs)
    {
        Finish();
        _line.Clear().Add(kind).AddScaled(_node, configuration.Settings.Id, 0).AddScaled(_up, nowMs - _startMs, 3);
        long unixMs = clock.UnixMs();
        return unixMs == 0 ? _line : _line.AddScaled(_utc, unixMs, 3);
    }

    private void EndLine() => console.WriteLine(_line.Characters, _line.Length);
}
