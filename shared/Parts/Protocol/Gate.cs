namespace MeshTrack.Protocol;

/// <summary>
/// What stands between a node and the radio. It lets in the site's own datagrams, each once, counts every other, and
/// limits the rate of the work that a flood can cause. It also signs what goes out. See docs/security.md.
/// </summary>
internal sealed class Gate
{
    /// <summary>What signing adds to a datagram.</summary>
    public const int TrailerBytes = Echo.Bytes + Signer.TagBytes;

    /// <summary>Work is limited in each window this long, in ms.</summary>
    public const int RateWindowMs = 100;

    /// <summary>An access point may deliver this many ms of a neighbour's datagrams at once.</summary>
    private const int BurstMs = 400;

    /// <summary>A datagram holds at least this many records.</summary>
    private const int LeastRecords = 7;

    /// <summary>Holds the datagram that <see cref="Admit"/> last let in.</summary>
    public readonly DatagramReader Reader = new();

    public readonly NeighbourTable Neighbours;

    /// <summary>The bytes for a header and its records.</summary>
    public readonly int Capacity = NodeLimits.DatagramBytes;

    /// <summary>Checks in a window that may come to nothing. As many again are kept for expected datagrams.</summary>
    public readonly int WasteLimit;

    /// <summary>The datagrams taken from one neighbour in a window: well above what it has reason to send.</summary>
    public readonly int SenderLimit;

    /// <summary>This node's own datagrams, and their numbering.</summary>
    public readonly SentLog Sent;

    private readonly LinkSettings _settings;
    private readonly NodeCounters _counters;
    private readonly Signer? _signer;
    private readonly Handshake? _handshake;
    private int _windowStartMs, _wasted;

    /// <summary>Makes a gate, which signs and checks tags only if it is given a signer.</summary>
    public Gate(LinkSettings settings, Signer? signer, NodeCounters counters)
    {
        _settings = settings;
        _counters = counters;
        _signer = signer;
        Sent = new SentLog(settings.Boot);
        if (signer != null)
        {
            if (!settings.ListenOnly) _handshake = new Handshake(settings, Sent);
            Capacity -= TrailerBytes;
        }

        Neighbours = new NeighbourTable(settings, signer != null, counters, _handshake);
        WasteLimit = 16 + 2 * settings.MaxNeighbours;
        SenderLimit = LimitAt(settings.FramePeriodMs);
    }

    /// <summary>True when even a datagram with no records is worth sending, for its echo.</summary>
    public bool HasBusiness => _handshake != null && (_handshake.Asking || _handshake.Owing);

    /// <summary>Forgets every neighbour.</summary>
    public void Restart(int nowMs)
    {
        Neighbours.Count = 0;
        _handshake?.Restart(nowMs);
        BeginWindow(nowMs);
    }

    /// <summary>The sender of a datagram that may be used; null when it is dropped and counted.</summary>
    public Neighbour? Admit(byte[] datagram, int length, int nowMs)
    {
        int sinceMs = nowMs - _windowStartMs;
        if (sinceMs >= RateWindowMs || sinceMs < 0) BeginWindow(nowMs);
        if (_wasted >= 2 * WasteLimit) return Drop(ref _counters.DatagramsFlooded);
        if (!HasOurHeader(datagram, length)) return null;

        DatagramHeader header = Reader.Header;
        bool hasOurId = header.Sender == _settings.Id && !_settings.ListenOnly;
        Neighbour? sender = hasOurId ? null : Neighbours.Find(header.Sender);
        if (hasOurId ? Sent.Holds(header, datagram, length) : sender == null && !Neighbours.IsListed(header.Sender))
            return Drop(ref _counters.DatagramsIgnored);
        if (sender != null && sender.Taken >= SenderLimit && IsFlooding(sender))
            return Drop(ref _counters.DatagramsFlooded);
        if (_wasted >= WasteLimit && (sender == null || !sender.Expects(header)))
            return Drop(ref _counters.DatagramsFlooded);

        // The dearer checks start here, and nothing above has believed a byte.
        _wasted++;
        if (_signer != null && !_signer.Verify(datagram, length)) return Drop(ref _counters.DatagramsForged);
        if (!Reader.OpenRecords(datagram, length)) return Drop(ref _counters.DatagramsMalformed);
        if (hasOurId && Sent.IsPast(header)) return Drop(ref _counters.DatagramsRepeated);
        if (hasOurId) return Drop(ref _counters.DatagramsFromTwins);
        _handshake?.Echo.Read(datagram, length - TrailerBytes);
        sender = Neighbours.Admit(sender, header, nowMs);
        if (sender == null) return null;
        _wasted--;
        sender.Taken++;
        return sender;
    }

    /// <summary>
    /// Writes the header before a datagram's records and any trailer after them, and returns its length.
    /// </summary>
    public int Seal(DatagramHeader header, byte[] buffer, int length)
    {
        header.Rule = _settings.RuleCode;
        header.Sender = _settings.Id;
        header.Boot = _settings.Boot & DatagramHeader.BootMask;
        header.Signed = _signer != null;
        _handshake?.Age(header.SentMs);
        header.Sequence = Sent.NextSequence;
        header.Write(buffer);
        if (_signer != null)
        {
            _handshake?.Write(Neighbours.Items, Neighbours.Count, buffer, length);
            length += TrailerBytes;
            _signer.Sign(buffer, length);
        }

        Sent.Add(header, buffer, length);
        _counters.DatagramsSent++;
        return length;
    }

    private static Neighbour? Drop(ref int counter)
    {
        counter++;
        return null;
    }

    private int LimitAt(int periodMs) =>
        (_settings.Rounds < 1 ? 1 : _settings.Rounds) * (1 + _settings.RecordsPerRound / LeastRecords) *
        (2 + BurstMs / periodMs);

    /// <summary>A neighbour that is faster than this node has reason to send more.</summary>
    private bool IsFlooding(Neighbour sender) => sender.PeriodMs == 0 || sender.Taken >= LimitAt(sender.PeriodMs);

    private void BeginWindow(int nowMs)
    {
        _windowStartMs = nowMs;
        _wasted = 0;
        _handshake?.Age(nowMs);
        Neighbour[] neighbours = Neighbours.Items;
        for (int i = Neighbours.Count - 1; i >= 0; i--) neighbours[i].Taken = 0;
    }

    private bool HasOurHeader(byte[] datagram, int length)
    {
        DatagramStatus status = Reader.OpenHeader(datagram, length);
        DatagramHeader header = Reader.Header;
        if (status == DatagramStatus.Malformed) _counters.DatagramsMalformed++;
        else if (status != DatagramStatus.Valid || header.Rule != _settings.RuleCode) _counters.DatagramsIncompatible++;
        else if (header.Signed == (_signer != null)) return true;
        else if (header.Signed) _counters.DatagramsIncompatible++;
        else _counters.DatagramsForged++;
        return false;
    }
}
