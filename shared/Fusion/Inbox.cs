using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>Each neighbour's latest estimate of each track, held until the round ends.</summary>
internal sealed class Inbox
{
    private readonly Gaussian[] _estimates;
    private readonly short[] _senders;
    private readonly int[] _timesMs;
    private readonly short[] _counts;
    private readonly int _room;

    public Inbox(NodeSettings settings)
    {
        _room = settings.MaxNeighbours;
        _counts = new short[settings.MaxTracks];
        _estimates = new Gaussian[settings.MaxTracks * _room];
        _senders = new short[_estimates.Length];
        _timesMs = new int[_estimates.Length];
        for (int i = 0; i < _estimates.Length; i++) _estimates[i] = new Gaussian();
    }

    public int Count(Track track) => _counts[track.Slot];

    public Gaussian Get(Track track, int index) => _estimates[track.Slot * _room + index];

    /// <summary>The time at which an estimate holds, in ms.</summary>
    public int TimeOf(Track track, int index) => _timesMs[track.Slot * _room + index];

    public void Clear(Track track) => _counts[track.Slot] = 0;

    /// <summary>Keeps an estimate, unless the same neighbour has sent a later one.</summary>
    public void Put(Track track, Neighbour sender, Gaussian estimate, int timeMs)
    {
        int at = track.Slot * _room, end = at + _counts[track.Slot];
        while (at < end && _senders[at] != sender.Slot) at++;
        if (at == end) _counts[track.Slot]++;
        else if (timeMs - _timesMs[at] < 0) return;
        _senders[at] = (short)sender.Slot;
        _timesMs[at] = timeMs;
        _estimates[at].CopyFrom(estimate);
    }
}
