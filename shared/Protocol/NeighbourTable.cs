namespace MeshTrack.Protocol;

/// <summary>Decides whose datagrams a node takes, and takes each only once.</summary>
internal sealed class NeighbourTable
{
    /// <summary>A neighbour that has been silent this long, in ms, may lose its place or start its numbers anew.</summary>
    private const int SilenceMs = 1500;

    public readonly Neighbour[] Items;
    public int Count;

    private readonly NodeSettings _settings;
    private readonly NodeCounters _counters;

    public NeighbourTable(NodeSettings settings, NodeCounters counters)
    {
        _settings = settings;
        _counters = counters;
        Items = new Neighbour[settings.MaxNeighbours];
        for (int i = 0; i < Items.Length; i++) Items[i] = new Neighbour(i);
    }

    /// <summary>The sender, with its clock offset brought up to date; null when the datagram is dropped and counted.</summary>
    public Neighbour? Admit(DatagramHeader header, int nowMs)
    {
        Neighbour? sender = Find(header.Sender);
        if (sender == null)
        {
            sender = MakeRoom(header.Sender, nowMs);
            if (sender == null) return null;
            sender.Restart(header, nowMs);
        }
        else if (HasRestarted(sender, header, nowMs))
        {
            sender.Restart(header, nowMs);
        }

        if (header.Boot != sender.Boot || !sender.IsNew(header.Sequence))
        {
            _counters.DatagramsRepeated++;
            return null;
        }

        sender.HeardMs = nowMs;
        if (!sender.Clock.Sample(nowMs - header.SentMs, nowMs)) _counters.ClockResets++;
        return sender;
    }

    private static bool HasRestarted(Neighbour sender, DatagramHeader header, int nowMs)
    {
        int lead = (header.Boot - sender.Boot) & 0xFFFF;
        if (lead != 0 && lead < 0x8000) return true;
        return nowMs - sender.HeardMs > SilenceMs && (lead != 0 || header.Sequence - sender.Sequence < 0);
    }

    private Neighbour? Find(int id)
    {
        for (int i = 0; i < Count; i++)
        {
            if (Items[i].Id == id) return Items[i];
        }

        return null;
    }

    private Neighbour? MakeRoom(int id, int nowMs)
    {
        if (id == _settings.Id || !IsListed(id))
        {
            _counters.DatagramsIgnored++;
            return null;
        }

        if (Count < Items.Length) return Items[Count++];
        foreach (Neighbour neighbour in Items)
        {
            if (nowMs - neighbour.HeardMs > SilenceMs) return neighbour;
        }

        _counters.NeighboursOverCapacity++;
        return null;
    }

    private bool IsListed(int id)
    {
        if (_settings.Neighbours == null) return true;
        foreach (int listed in _settings.Neighbours)
        {
            if (listed == id) return true;
        }

        return false;
    }
}
