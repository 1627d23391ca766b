using System;
using MeshTrack.Cameras;
using MeshTrack.Fusion;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack;

/// <summary>
/// One camera's share of the network. It has no socket, clock or thread: the host hands it boxes, datagrams and the
/// time, and takes datagrams and tracks from it. Times are milliseconds on any one monotonic clock. It allocates
/// nothing once it is made, but for what its <see cref="IHmac"/> does, and is not safe to call from two threads at
/// once.
/// </summary>
public sealed class Node
{
    /// <summary>A node with nothing to say still sends a header this often, in ms, for clocks and health.</summary>
    private const int HeartbeatMs = 1000;

    /// <summary>
    /// A time this many ms before the last, or after it, means that the host's clock was set or it slept.
    /// </summary>
    private const int StepBackMs = 100, LeapMs = 600000;

    /// <summary>Three beacons of an access point, in ms.</summary>
    private const int LongestBurstMs = 310;

    /// <summary>What the node has done and dropped.</summary>
    public readonly NodeCounters Counters;

    /// <summary>The tracks of the latest <see cref="Report"/>.</summary>
    public readonly TrackReport[] Reports;

    internal readonly Tracker Tracker;
    internal readonly FusionRule Rule;
    internal readonly NeighbourTable Neighbours;

    private readonly NodeSettings _settings;
    private readonly Sensor? _sensor;
    private readonly RecordRouter _router;
    private readonly RoundSchedule _rounds;
    private readonly Gate _gate;
    private readonly DatagramWriter _writer = new();
    private readonly LoadShedder _load = new();

    private bool _started, _joined;
    private long _startedMs, _calledMs, _sentMs;

    /// <summary>
    /// The node's own time minus the host's. It takes up the steps of a clock that was not monotonic.
    /// </summary>
    private long _shiftMs;

    /// <summary>The longest that a datagram has lately been held up, in ms.</summary>
    private int _burstMs;

    /// <summary>When the node runs a frame without boxes, unless the detector gives it one first.</summary>
    private long _idleFrameMs = long.MaxValue;

    /// <summary>Makes a node, and all the memory that it will use.</summary>
    /// <exception cref="ArgumentException">
    /// The settings have a <see cref="NodeSettings.Problem"/>, or a key and no HMAC.
    /// </exception>
    public Node(NodeSettings settings)
        : this(settings, RuleCatalog.Find(settings.Problem() is string problem
            ? throw new ArgumentException(problem)
            : settings.Rule)!)
    {
    }

    /// <summary>Makes a node that runs a rule from outside the catalog.</summary>
    internal Node(NodeSettings settings, RuleEntry rule)
    {
        _settings = settings;
        Tracker = new Tracker(settings);
        Counters = Tracker.Counters;
        Reports = Tracker.Reports;
        Rule = rule.Create(Tracker);
        _gate = new Gate(settings, Counters, rule.Code, Rule.Rounds);
        Neighbours = _gate.Neighbours;
        _router = new RecordRouter(Tracker, Rule);
        _rounds = new RoundSchedule(Rule, Tracker.Tracks, settings.FramePeriodMs);
        if (settings.Camera != null)
        {
            _sensor = new Sensor(settings.Camera, settings.MaxDetections, settings.Tuning, Counters);
        }
    }

    /// <summary>The time at which <see cref="Poll"/> next has work.</summary>
    public long NextPollMs => (_rounds.NextMs < _idleFrameMs ? _rounds.NextMs : _idleFrameMs) - _shiftMs;

    /// <summary>What the node leaves undone at present, because it cannot keep up.</summary>
    public Shedding Shedding => _load.Level;

    /// <summary>The share of the last second that the host was busy, in percent.</summary>
    public int LoadPercent => _load.LoadPercent;

    /// <summary>
    /// Tells the node how much of a stretch of time the host was busy. A host that never does sheds nothing.
    /// </summary>
    public void NoteLoad(int busyMs, int elapsedMs) => _load.Note(busyMs, elapsedMs);

    /// <summary>Takes one frame's boxes. An empty frame matters too: it says that the camera saw nobody.</summary>
    public void Observe(BoxFrame boxes, long captureMs, long nowMs)
    {
        long delayMs = nowMs - captureMs;
        nowMs = NoteTime(nowMs);
        if (delayMs > NodeLimits.LatenessMs)
        {
            Counters.FramesLate++;
            return;
        }

        if (_load.Level >= Shedding.Frames && ((Counters.Frames + Counters.FramesShed) & 1) != 0)
        {
            Counters.FramesShed++;
            return;
        }

        Counters.Frames++;
        BeginFrame(delayMs > 0 ? nowMs - delayMs : nowMs);
        if (_sensor != null)
        {
            _sensor.Look(boxes);
            Rule.Associate(_sensor, nowMs - _startedMs >= _settings.ListenMs);
        }

        EndFrame(nowMs, 3);
    }

    /// <summary>Takes a datagram from the radio. One that cannot be used is counted and dropped.</summary>
    public void Receive(byte[] datagram, int length, long nowMs)
    {
        nowMs = NoteTime(nowMs);
        Neighbour? sender = _gate.Admit(datagram, length, (int)nowMs);
        if (sender == null) return;
        DatagramHeader header = _gate.Reader.Header;
        if (_load.Level >= Shedding.Datagrams && ((header.Sequence + header.Sender) & 1) != 0)
        {
            Counters.DatagramsShed++;
            return;
        }

        int timeMs = header.SentMs + sender.Clock.Ms - header.AgeMs;
        int ageMs = (int)nowMs - timeMs;
        if (ageMs < 0 || ageMs > NodeLimits.LatenessMs + _settings.FramePeriodMs)
        {
            Counters.DatagramsLate++;
            return;
        }

        Counters.DatagramsReceived++;
        Tracker.Ids.Witness(header.IdClock, !_joined && Counters.TracksStarted == 0);
        _joined = true;

        // An access point hands datagrams over in bursts. A track must outlast the wait for the next, and its loss.
        int delayMs = ageMs - header.AgeMs;
        if (delayMs > _burstMs) _burstMs = delayMs < LongestBurstMs ? delayMs : LongestBurstMs;
        _router.Route(_gate.Reader, sender, timeMs, (int)nowMs + _burstMs);
    }

    /// <summary>
    /// Writes the next datagram to broadcast and returns its length, or 0 when there is none. Call it until it
    /// returns 0, after each frame and at <see cref="NextPollMs"/>.
    /// </summary>
    /// <param name="buffer">At least <see cref="NodeLimits.DatagramBytes"/> long.</param>
    /// <param name="nowMs">The time now.</param>
    public int Poll(byte[] buffer, long nowMs)
    {
        if (buffer.Length < NodeLimits.DatagramBytes)
            throw new ArgumentException("the buffer is too short for a datagram");
        nowMs = NoteTime(nowMs);
        if (nowMs >= _idleFrameMs)
        {
            if (_sensor != null) Counters.FramesMissing++;
            BeginFrame(nowMs);
            EndFrame(nowMs, 1);
        }

        if (!_rounds.Write(_writer, buffer, _gate.Capacity, nowMs)) return 0;
        if (_writer.Length == DatagramHeader.Bytes && nowMs - _sentMs < HeartbeatMs && !_gate.HasBusiness) return 0;
        _sentMs = nowMs;
        return Seal(buffer, (int)nowMs);
    }

    /// <summary>
    /// Fills <see cref="Reports"/> with the confirmed tracks at a time near now, and returns their number.
    /// </summary>
    public int Report(long atMs)
    {
        atMs += _shiftMs;
        if (atMs - _calledMs >= LeapMs) return 0;
        if (_calledMs - atMs > NodeLimits.LatenessMs + _settings.FramePeriodMs) atMs = _calledMs;
        if (_rounds.NextMs == long.MaxValue) Rule.Combine();
        return Tracker.Report((int)atMs);
    }

    /// <summary>Turns the host's time into the node's own.</summary>
    private long NoteTime(long hostMs)
    {
        long nowMs = hostMs + _shiftMs, pauseMs = nowMs - _calledMs;
        if (!_started)
        {
            Start(nowMs);
        }
        else if (pauseMs <= -StepBackMs || LeapMs <= pauseMs)
        {
            // After a leap nobody knows how much time has passed, so tracks count as lost until they are seen again.
            nowMs = pauseMs < 0 ? _calledMs : _calledMs + Tracker.Tuning.CoastMs + 1;
            _shiftMs = nowMs - hostMs;
            Counters.ClockResets++;
            if (pauseMs > 0) Start(nowMs);
        }

        Rule.NowMs = (int)nowMs;
        return _calledMs = nowMs;
    }

    private void Start(long nowMs)
    {
        _gate.Restart((int)nowMs);
        _rounds.BeginFrame(nowMs, 0);
        _started = true;
        _startedMs = nowMs;
        _sentMs = nowMs - HeartbeatMs;
        _idleFrameMs = nowMs + 3 * _settings.FramePeriodMs;
    }

    private void BeginFrame(long captureMs)
    {
        if (_burstMs > 0) _burstMs--;
        Rule.Combine();
        Tracker.BeginFrame(Rule.FrameMs = (int)captureMs);
    }

    private void EndFrame(long nowMs, int periodsToWait)
    {
        Rule.Filter();
        _rounds.BeginFrame(nowMs, _load.Level >= Shedding.LaterRounds && Rule.Rounds > 1 ? 1 : Rule.Rounds);
        _idleFrameMs = nowMs + periodsToWait * _settings.FramePeriodMs;
    }

    private int Seal(byte[] buffer, int nowMs)
    {
        DatagramHeader header = _writer.Header;
        header.SentMs = nowMs;
        header.AgeMs = nowMs - _writer.TimeMs;
        header.IdClock = Tracker.Ids.Clock;
        header.Frames = Counters.Frames;
        header.Drops = Counters.Drops;
        header.LoadPercent = _load.LoadPercent;
        header.Shedding = (int)_load.Level;
        return _gate.Seal(header, buffer, _writer.Length);
    }
}
