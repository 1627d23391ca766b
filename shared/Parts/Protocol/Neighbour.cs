namespace MeshTrack.Protocol;

/// <summary>What a node remembers of another that it hears.</summary>
internal sealed class Neighbour(int slot)
{
    /// <summary>How far a datagram may arrive out of order.</summary>
    private const int Window = 30;

    /// <summary>After this many datagrams lost in a row, the next is no longer expected.</summary>
    private const int ExpectedLead = 256;

    /// <summary>Fixed for this object, so that a rule can keep data of its own for each neighbour.</summary>
    public readonly int Slot = slot;

    public readonly ClockOffset Clock = new();
    public int Id, HeardMs;

    /// <summary>False while the sender has not shown that it is live. Its datagrams are then only echoed.</summary>
    public bool IsTrusted;

    /// <summary>False for a node of release 0.1.0, which ranks ids by their numbers alone.</summary>
    public bool KnowsSeniority;

    /// <summary>The boot being heard, and the latest that has been.</summary>
    public int Boot, HighestBoot;

    /// <summary>
    /// When a run of live datagrams with this id and an earlier count of starts began, and last grew.
    /// </summary>
    public int RivalFromMs, RivalMs;

    /// <summary>The datagrams let in during the current window of <see cref="Gate.RateWindowMs"/>.</summary>
    public int Taken;

    /// <summary>The <see cref="Handshake.Mark"/> when a datagram was last let in.</summary>
    public int Mark;

    /// <summary>The time between its camera's frames, in ms, as its headers show; 0 until they have.</summary>
    public int PeriodMs;

    private int _frames, _framesMs, _statedMs;

    /// <summary>The datagram to echo, and when it came.</summary>
    public int EchoBoot, EchoSequence, EchoMs;

    /// <summary>True while the neighbour waits for an echo.</summary>
    public bool IsOwed;

    /// <summary>
    /// The greatest sequence number received. Bit k of the mask is set when the k-th before it was too.
    /// </summary>
    public int Sequence;
    private int _receivedMask;

    /// <summary>Starts to hear the boot that sent a datagram, from that datagram on.</summary>
    /// <remarks>
    /// With a key, earlier ones are refused: this node may have heard them before it forgot the sender.
    /// </remarks>
    public void Restart(DatagramHeader header, int nowMs)
    {
        if (!IsTrusted || DatagramHeader.BootLead(header.Boot, HighestBoot) > 0) HighestBoot = header.Boot;
        IsTrusted = true;
        Boot = header.Boot;
        RivalFromMs = RivalMs = nowMs;
        PeriodMs = _statedMs = 0;
        _frames = header.Frames;
        _framesMs = header.SentMs;
        Sequence = header.Sequence;
        _receivedMask = header.Signed ? (1 << Window) - 1 : 1;
        Clock.Restart(nowMs - header.SentMs, nowMs);
    }

    /// <summary>Takes the period from a header. A released node's shows only in its count of frames.</summary>
    public void NotePeriod(DatagramHeader header)
    {
        KnowsSeniority = header.PeriodMs != 0;
        if (KnowsSeniority)
        {
            // Tracks wait for two periods, so damaged headers must not make it longer.
            if (header.PeriodMs < PeriodMs || IsAbout(header.PeriodMs, _statedMs)) PeriodMs = header.PeriodMs;
            _statedMs = header.PeriodMs;
            return;
        }

        int frames = (header.Frames - _frames) & 0xFF, spanMs = header.SentMs - _framesMs;
        if (frames == 0 || (-NodeLimits.LatenessMs < spanMs && spanMs <= 0)) return;
        _frames = header.Frames;
        _framesMs = header.SentMs;
        if (0 < spanMs && spanMs <= NodeLimits.LongestPeriodMs * frames) PeriodMs = spanMs / frames;
    }

    private static bool IsAbout(int a, int b) => 4 * a < 5 * b && 4 * b < 5 * a;

    /// <summary>True when a datagram claims to be among the next of the boot being heard.</summary>
    public bool Expects(DatagramHeader header)
    {
        int lead = header.Sequence - Sequence;
        return IsTrusted && header.Boot == Boot && lead > 0 && lead < ExpectedLead;
    }

    /// <summary>Notes a sequence number. False if it was received before, or is too old to tell.</summary>
    public bool IsNew(int sequence)
    {
        int lead = sequence - Sequence;
        if (lead > 0)
        {
            _receivedMask = lead < Window ? ((_receivedMask << lead) & ((1 << Window) - 1)) | 1 : 1;
            Sequence = sequence;
            return true;
        }

        if (lead <= -Window || (_receivedMask & (1 << -lead)) != 0) return false;
        _receivedMask |= 1 << -lead;
        return true;
    }
}
