namespace MeshTrack.Protocol;

/// <summary>What a node remembers of another that it hears.</summary>
internal sealed class Neighbour(int slot)
{
    /// <summary>How far a datagram may arrive out of order.</summary>
    private const int Window = 30;

    /// <summary>Fixed for this object, so that a rule can keep data of its own for each neighbour.</summary>
    public readonly int Slot = slot;

    public readonly ClockOffset Clock = new();
    public int Id, Boot, HeardMs;

    /// <summary>The greatest sequence number received. Bit k of the mask is set when the k-th before it was too.</summary>
    public int Sequence;
    private int _receivedMask;

    public void Restart(DatagramHeader header, int nowMs)
    {
        Id = header.Sender;
        Boot = header.Boot;
        Sequence = header.Sequence - 1;
        _receivedMask = 0;
        Clock.Restart(nowMs - header.SentMs, nowMs);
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
