using MeshTrack.Configuration;
using MeshTrack.Detectors;
using MeshTrack.Messages;

namespace MeshTrack.Hosting;

/// <summary>
/// A live node, on a board or a desktop: datagrams and detections in, datagrams and reports out. It learns of the world
/// only through its four interfaces, so giving it the same answers again repeats a run exactly.
/// </summary>
internal sealed class NodeLoop
{
    /// <summary>An idle loop steps this often, in milliseconds, which is the tick of a board's scheduler.</summary>
    public const int StepMs = 10;

    /// <summary>More than a node ever sends, so that a longer datagram is not cut to a length that passes.</summary>
    public const int ReceiveBytes = 1500;

    /// <summary>Bounds a step's work, so that a flood cannot starve the detector.</summary>
    private const int MaxDatagramsPerStep = 16;

    /// <summary>The node is told its load after every step that took time, and at least this often.</summary>
    private const int LoadMs = 250;

    public readonly Node Node;
    public readonly LinkDriver Link;
    public readonly MessageSender Messages;
    public readonly ControlChannel Control;

    /// <summary>Null on a node with no detector.</summary>
    public readonly DetectorDriver? Detector;

    /// <summary>Null on a node with no detector.</summary>
    public readonly InputReporter? Input;

    /// <summary>Steps taken, which a supervisor can watch. It wraps.</summary>
    public int Steps;

    /// <summary>The longest step since the last health line, in milliseconds.</summary>
    public int LongestStepMs;

    /// <summary>Messages that were not meant for a node, such as its neighbours' notices to a monitor.</summary>
    public int MessagesIgnored;

    private readonly byte[] _incoming = new byte[ReceiveBytes];
    private readonly byte[] _outgoing = new byte[NodeLimits.DatagramBytes];
    private readonly IClock _clock;
    private readonly StatusPrinter _printer;

    /// <summary>When the node next has something to send.</summary>
    private long _pollMs = long.MinValue;

    /// <summary>The first time at which anything is due, so that an idle step tests only this.</summary>
    private long _dueMs = long.MinValue;

    /// <summary>The end of the time whose load the node has been told.</summary>
    private long _loadEndMs = long.MinValue;

    /// <summary>Allocates all that the node will use. The host has set the settings' Boot and Hmac.</summary>
    public NodeLoop(NodeConfiguration configuration, IClock clock, ILink link, ISerial? serial, IConsole console)
    {
        _clock = clock;
        Node = new Node(configuration.Settings);
        Link = new LinkDriver(link);
        Messages = new MessageSender(configuration.Settings, Link);
        _printer = new StatusPrinter(this, configuration, clock, console);
        DetectorParser? parser = DetectorCatalog.Create(configuration.Detector);
        if (parser != null && serial != null)
        {
            Detector = new DetectorDriver(parser, serial, configuration.Settings.FramePeriodMs);
            Input = new InputReporter(Detector.Findings, Node, _printer, Messages);
        }

        Control = new ControlChannel(configuration, Messages, Detector);
    }

    /// <summary>Does whatever is due, and gives the milliseconds to pause before the next step.</summary>
    public int Step()
    {
        Steps++;
        long startMs = _clock.NowMs();
        int length = Link.Receive(_incoming, startMs);
        long nowMs = length > 0 ? ReceiveDatagrams(length, startMs) : startMs;
        if (Detector != null && Detector.Poll(nowMs))
        {
            Node.Observe(Detector.Parser.Frame, Detector.Parser.CaptureMs, nowMs);
            if (nowMs < Control.BoxesUntilMs) Control.SendBoxes(_clock.NowMs());
            _dueMs = _pollMs = nowMs = _clock.NowMs();
        }

        if (nowMs >= _dueMs) nowMs = DoWhatIsDue(startMs, nowMs);
        else if (nowMs > startMs) NoteLoad(startMs, nowMs);

        long nextMs = startMs + StepMs;
        if (_pollMs < nextMs) nextMs = _pollMs;
        return nextMs > nowMs ? (int)(nextMs - nowMs) : 0;
    }

    /// <summary>Prints the rest of the last report, before a host stops or takes a report itself.</summary>
    public void FinishPrinting() => _printer.Finish();

    private long DoWhatIsDue(long startMs, long nowMs)
    {
        if (nowMs >= _pollMs) nowMs = SendDatagrams(nowMs);
        if (nowMs >= _printer.DueMs)
        {
            _printer.Print(nowMs);
            nowMs = _clock.NowMs();
        }

        if (Input != null && nowMs >= Input.DueMs) Input.Report(nowMs);
        if (nowMs >= Control.DueMs) Control.RunTimers(nowMs);
        NoteLoad(startMs, nowMs);

        // The input's reporter and the control channel can wait for the next of these.
        _dueMs = nowMs + LoadMs;
        if (_pollMs < _dueMs) _dueMs = _pollMs;
        if (_printer.DueMs < _dueMs) _dueMs = _printer.DueMs;
        return nowMs;
    }

    private void NoteLoad(long startMs, long endMs)
    {
        int busyMs = (int)(endMs - startMs);
        if (busyMs > LongestStepMs) LongestStepMs = busyMs;
        Node.NoteLoad(busyMs, _loadEndMs == long.MinValue ? busyMs : (int)(endMs - _loadEndMs));
        _loadEndMs = endMs;
    }

    // The first has been taken already. On a board each takes milliseconds, so the clock is read again after each.
    private long ReceiveDatagrams(int length, long nowMs)
    {
        int taken = 0;
        do
        {
            if (!Envelope.IsMessage(_incoming, length)) Node.Receive(_incoming, length, nowMs);
            else if (!Control.Receive(_incoming, length, nowMs)) MessagesIgnored++;
            nowMs = _clock.NowMs();
        }
        while (++taken < MaxDatagramsPerStep && (length = Link.Receive(_incoming, nowMs)) > 0);
        return nowMs;
    }

    private long SendDatagrams(long nowMs)
    {
        for (int i = 0; i < MaxDatagramsPerStep; i++)
        {
            int length = Node.Poll(_outgoing, nowMs);
            if (length == 0) break;
            Link.Send(_outgoing, length, nowMs);
            nowMs = _clock.NowMs();
        }

        _pollMs = Node.NextPollMs;
        return nowMs;
    }
}
