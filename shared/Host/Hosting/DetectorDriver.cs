using MeshTrack.Detectors;

namespace MeshTrack.Hosting;

/// <summary>Starts a detector module, takes one frame a period from it, and starts it again when it stops.</summary>
internal sealed class DetectorDriver
{
    /// <summary>A module that must be asked is not asked until its last answer has been over for this long.</summary>
    private const int QuietMs = 20;

    /// <summary>A UART holds back up to this many bytes, so a shorter gap than they take is no pause.</summary>
    private const int UartQueueBytes = 128;

    private const int MaxReadsPerPoll = 16;
    private const int ReviewMs = 1000;

    public readonly DetectorParser Parser;

    /// <summary>Null on a port that cannot fall behind.</summary>
    public readonly LagWatch? Lag;

    /// <summary>All that can be wrong with the module's input. Each says whether it is.</summary>
    public readonly Finding[] Findings;

    /// <summary>Frames handed on.</summary>
    public int Frames;

    /// <summary>Times that the module stayed silent for too long.</summary>
    public int Restarts;

    /// <summary>Whether a frame has come since the module was last started.</summary>
    public bool IsRunning;

    private readonly byte[] _buffer = new byte[512];
    private readonly ISerial _serial;
    private readonly StreamCheck _streamCheck;
    private readonly BoxCheck _boxCheck;
    private readonly int _periodMs, _pauseMs;
    private bool _hasBegun;
    private long _restartMs, _requestMs, _reviewMs, _pausedMs = long.MaxValue;

    /// <summary>From when the next frame is wanted.</summary>
    private long _wantedMs = long.MinValue;

    /// <summary>No later than the first of the timers, so that an idle step tests only this.</summary>
    private long _timersMs = long.MinValue;

    public DetectorDriver(DetectorParser parser, ISerial serial, int periodMs)
    {
        Parser = parser;
        _serial = serial;
        _periodMs = periodMs;
        _pauseMs = parser.WireMs(UartQueueBytes) + NodeLoop.StepMs / 2;
        if (serial is IReopenable port) Lag = new LagWatch(port);
        _streamCheck = new StreamCheck(parser, periodMs);
        _boxCheck = new BoxCheck(parser.Settings);
        Findings = Finding.Join(_streamCheck.Findings, _boxCheck.Findings);
    }

    /// <summary>Reads what has arrived. True when <see cref="Parser"/> holds a new frame to use.</summary>
    public bool Poll(long nowMs)
    {
        int count = _serial.Read(_buffer);
        if (count > 0)
        {
            Read(count, nowMs);
        }
        else
        {
            Parser.Idle(nowMs);
            if (nowMs >= _pausedMs) NotePause();
        }

        if (nowMs >= _timersMs) RunTimers(nowMs);
        return Parser.HasNewFrame && TakeFrame(nowMs);
    }

    private static long Later(long first, long second) => first > second ? first : second;

    private static long Earlier(long first, long second) => first < second ? first : second;

    private void Read(int count, long nowMs)
    {
        byte[] buffer = _buffer;
        int reads = 0;
        do
        {
            _streamCheck.NoteBytes(buffer, count, nowMs);
            if (nowMs >= _wantedMs) Parser.Feed(buffer, count, nowMs);
            else Parser.Skip(buffer, count, nowMs);
        }
        while (count == buffer.Length && ++reads < MaxReadsPerPoll && (count = _serial.Read(buffer)) > 0);

        _pausedMs = nowMs + _pauseMs;
        if (Parser.FrameRequest != null) _requestMs = Later(_requestMs, nowMs + QuietMs);
    }

    private void NotePause()
    {
        _pausedMs = long.MaxValue;
        if (Lag != null && Lag.NotePause(Parser.IsInsideMessage)) Parser.DropPartialMessage();
    }

    private bool TakeFrame(long nowMs)
    {
        Parser.HasNewFrame = false;
        IsRunning = true;
        _restartMs = nowMs + _periodMs + StreamCheck.PatienceMs;
        if (nowMs < _wantedMs) return false;

        // Half a period of slack lets a module that runs at the node's own rate lose no frame to jitter.
        _wantedMs = Later(_wantedMs, Parser.SentMs - _periodMs / 2) + _periodMs;
        Frames++;
        _streamCheck.NoteFrame(nowMs);
        _boxCheck.NoteFrame(Parser.Frame);
        return true;
    }

    private void RunTimers(long nowMs)
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            _streamCheck.Begin(nowMs);
            _reviewMs = nowMs + ReviewMs;
            Start(nowMs);
        }
        else if (nowMs >= _restartMs && !Parser.HasNewFrame)
        {
            Restarts++;
            Start(nowMs);
        }

        if (nowMs >= _requestMs)
        {
            _serial.Write(Parser.FrameRequest!);
            _requestMs = Later(_requestMs + _periodMs, nowMs + _periodMs / 2);
        }

        if (nowMs >= _reviewMs)
        {
            _streamCheck.Review(nowMs);
            _boxCheck.Review(nowMs);
            _reviewMs = nowMs + ReviewMs;
        }

        _timersMs = Earlier(_restartMs, Earlier(_requestMs, _reviewMs));
    }

    private void Start(long nowMs)
    {
        if (Parser.StartCommand != null) _serial.Write(Parser.StartCommand);
        IsRunning = false;
        _wantedMs = nowMs - _periodMs / 2;
        _requestMs = Parser.FrameRequest == null ? long.MaxValue : nowMs + _periodMs;
        _restartMs = nowMs + _periodMs + StreamCheck.PatienceMs;
    }
}
