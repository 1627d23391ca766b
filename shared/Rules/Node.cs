using System;
using MeshTrack.Cameras;
using MeshTrack.Fusion;
using MeshTrack.Protocol;
using MeshTrack.Tracking;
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
    /// <summary>How many periods a node waits for its detector before it runs a frame without boxes.</summary>
    private const int PeriodsOfPatience = 3;

    /// <summary>What the node has done and dropped.</summary>
    public readonly NodeCounters Counters;

    /// <summary>The tracks of the latest <see cref="Report"/>.</summary>
    public readonly TrackReport[] Reports;

    internal readonly NodeSettings Settings;
    internal readonly Tracker Tracker;
    internal readonly Associator Associator;
    internal readonly FusionRule Rule;
    internal readonly Gate Gate;
    internal readonly Sensor? Sensor;

    private readonly RecordRouter _router;
    private readonly RoundSchedule _rounds;
    private readonly DatagramWriter _writer = new();
    private readonly LoadShedder _load = new();
    private readonly Heartbeat _heartbeat;
    private readonly DetectorPace _pace;

    // After a leap, tracks count as lost until they are seen again.
    private readonly NodeTime _time = new(leapMs: LifeSettings.CoastMs + 1);

    private long _startedMs;

    /// <summary>The longest that a datagram has lately been held up, in ms.</summary>
    private int _burstMs;

    /// <summary>When the node runs a frame without boxes, unless the detector gives it one first.</summary>
    private long _idleFrameMs = long.MaxValue;

    /// <summary>Makes a node, and all the memory that it will use.</summary>
    /// <exception cref="ArgumentException">
    /// The settings have a <see cref="NodeSettings.Problem"/>, or a key and no HMAC.
    /// </exception>
    public Node(NodeSettings settings)
        : this(settings, settings.CheckedRule())
    {
    }

    /// <summary>Makes a node that runs a rule from outside the catalog.</summary>
    internal Node(NodeSettings settings, RuleEntry rule)
    {
        Settings = settings;
        TargetPolicy targets = settings.Targets;
        Tracker = new Tracker(settings.OfTracker(), targets.Model, rule.StateTime);
        Counters = Tracker.Counters;
        Reports = Tracker.Reports;
        if (settings.Camera != null) Sensor = Tracker.MakeSensor(settings.Camera, 0);
        Associator = targets.MakeAssociator(Tracker, rule.Form, settings.Association ?? rule.Association);

        var context = new RuleContext(Tracker, Associator, targets, settings.OfNetwork(), settings.Camera);
        Rule = rule.Create(context);
        _router = targets.MakeRouter(context, Rule);
        _rounds = new RoundSchedule(Rule, Tracker.Tracks, Counters, settings.FramePeriodMs);
        _heartbeat = new Heartbeat(isSigned: settings.Key != null);
        _pace = new DetectorPace(settings.FramePeriodMs);
        Gate = new Gate(settings.OfLink(rule.Code, Rule.Rounds), settings.MakeSigner(), Counters);
    }

    /// <summary>The time at which <see cref="Poll"/> next has work.</summary>
    public long NextPollMs
    {
        get
        {
            long nextMs = _rounds.NextMs < _idleFrameMs ? _rounds.NextMs : _idleFrameMs;
            return (_heartbeat.NextMs < nextMs ? _heartbeat.NextMs : nextMs) - _time.ShiftMs;
        }
    }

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
        if (_load.ShedsFrame())
        {
            Counters.FramesShed++;
            return;
        }

        if (!_pace.Take(delayMs, nowMs))
        {
            Counters.FramesLate++;
            return;
        }

        Counters.Frames++;
        Rule.NowMs = (int)nowMs;
        BeginFrame(nowMs);
        if (Sensor != null)
        {
            Sensor.Measure(boxes, Rule.FrameMs);
            Associator.Associate(Sensor, Rule.FrameMs, nowMs - _startedMs >= Settings.ListenMs);
            _pace.Await(Tracker.Tracks, Rule.FrameMs);
        }

        EndFrame(nowMs, PeriodsOfPatience);
    }

    /// <summary>Takes a datagram from the radio. One that cannot be used is counted and dropped.</summary>
    public void Receive(byte[] datagram, int length, long nowMs) => TryReceive(datagram, length, nowMs);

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
        Rule.NowMs = (int)nowMs;
        if (nowMs >= _idleFrameMs)
        {
            if (Sensor != null) Counters.FramesMissing++;
            BeginFrame(nowMs);
            EndFrame(nowMs, 1);
        }

        bool isRound = _rounds.Write(_writer, buffer, Gate.Capacity, nowMs);
        if (!isRound)
        {
            if (nowMs < _heartbeat.NextMs) return 0;

            // It is numbered as a round after the last, since round 0 would say that the camera has seen nobody.
            _writer.Begin(buffer, Gate.Capacity, (int)nowMs);
            _writer.Header.Round = Rule.Rounds;
        }

        bool hasNews = _writer.Length > DatagramHeader.Bytes || Gate.HasBusiness;
        return _heartbeat.Sends(hasNews, isRound, nowMs) ? Seal(buffer, (int)nowMs) : 0;
    }

    /// <summary>
    /// Fills <see cref="Reports"/> with the confirmed tracks at a time near now, and returns their number.
    /// </summary>
    public int Report(long atMs)
    {
        atMs += _time.ShiftMs;
        if (atMs - _time.NowMs >= NodeTime.LongestPauseMs) return 0;
        if (_time.NowMs - atMs > NodeLimits.LatenessMs + Settings.FramePeriodMs) atMs = _time.NowMs;
        if (_rounds.NextMs == long.MaxValue) Rule.Combine();
        return Settings.Targets.Report(Tracker, Settings.HopLimit, (int)atMs);
    }

    /// <summary><see cref="Receive"/>, which also says whether the datagram was used.</summary>
    internal bool TryReceive(byte[] datagram, int length, long nowMs)
    {
        nowMs = NoteTime(nowMs);
        Neighbour? sender = Gate.Admit(datagram, length, (int)nowMs);
        if (sender == null) return false;
        DatagramHeader header = Gate.Reader.Header;
        sender.NotePeriod(header);
        if (_load.ShedsDatagram(header) && sender.PeriodMs <= 2 * Settings.FramePeriodMs)
        {
            Counters.DatagramsShed++;
            return false;
        }

        // A detector may take a period over a frame, and the frame's rounds take another.
        int periodMs = sender.PeriodMs > Settings.FramePeriodMs ? sender.PeriodMs : Settings.FramePeriodMs;
        int timeMs = header.SentMs + sender.Clock.Ms - header.AgeMs;
        int ageMs = (int)nowMs - timeMs;
        if (ageMs < 0 || ageMs > NodeLimits.LatenessMs + 2 * periodMs)
        {
            Counters.DatagramsLate++;
            return false;
        }

        Counters.DatagramsReceived++;
        Tracker.Ids.Witness(header.IdClock, nowMs);

        // An access point hands datagrams over in bursts. A track must outlast the wait for the next, and its loss.
        int delayMs = ageMs - header.AgeMs;
        if (delayMs > _burstMs) _burstMs = delayMs < NodeLimits.BurstMs ? delayMs : NodeLimits.BurstMs;
        Rule.NowMs = (int)nowMs;
        Rule.SentMs = (int)nowMs - delayMs;

        // So must it outlast the wait for the next frame of a neighbour whose detector is slower than ours, and for
        // one that is not shed.
        int waitMs = _burstMs + _pace.WaitFor(periodMs);
        if (_load.Level >= Shedding.Datagrams) waitMs += Settings.FramePeriodMs;
        _router.Route(Gate.Reader, sender, timeMs, (int)_pace.CaptureOf(nowMs), waitMs);
        return true;
    }

    /// <summary>Turns the host's time into the node's own.</summary>
    private long NoteTime(long hostMs)
    {
        if (!_time.TryAdvance(hostMs)) Jump(hostMs);
        return _time.NowMs;
    }

    private void Jump(long hostMs)
    {
        ClockEvent happened = _time.Jump(hostMs);
        if (happened != ClockEvent.Started) Counters.ClockResets++;
        if (happened != ClockEvent.SetBack) Start(_time.NowMs);
    }

    private void Start(long nowMs)
    {
        Gate.Restart((int)nowMs);
        _rounds.BeginFrame(nowMs, 0);
        _startedMs = nowMs;
        if (Rule.Rounds > 0) _heartbeat.Start(nowMs);
        _idleFrameMs = nowMs + PeriodsOfPatience * Settings.FramePeriodMs;
    }

    private void BeginFrame(long nowMs)
    {
        if (_burstMs > 0) _burstMs--;
        Rule.Combine();
        Rule.FrameMs = (int)_pace.CaptureOf(nowMs);
        Settings.Targets.BeginFrame(Tracker, Rule.FrameMs);
    }

    private void EndFrame(long nowMs, int periodsToWait)
    {
        Rule.Filter();
        _rounds.BeginFrame(nowMs, _load.RoundsToRun(Rule.Rounds));
        _idleFrameMs = nowMs + periodsToWait * Settings.FramePeriodMs;
    }

    private int Seal(byte[] buffer, int nowMs)
    {
        DatagramHeader header = _writer.Header;
        header.SentMs = nowMs;
        header.AgeMs = nowMs - _writer.TimeMs;
        header.IdClock = Tracker.Ids.Clock;
        header.PeriodMs = _pace.PeriodMs;
        header.Frames = Counters.Frames;
        header.Drops = Counters.Drops;
        header.LoadPercent = _load.LoadPercent;
        header.Shedding = (int)_load.Level;
        return Gate.Seal(header, buffer, _writer.Length);
    }
}
