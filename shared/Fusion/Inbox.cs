using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// Each neighbour's latest estimate of each track, held until the round ends. They are packed in one array, since on
/// nanoCLR a float takes 4 bytes there and 12 in a field.
/// </summary>
internal sealed class Inbox(NodeSettings settings)
{
    private readonly float[] _estimates = new float[settings.MaxTracks * settings.MaxNeighbours * Gaussian.Floats];
    private readonly short[] _senders = new short[settings.MaxTracks * settings.MaxNeighbours];
    private readonly int[] _timesMs = new int[settings.MaxTracks * settings.MaxNeighbours];
    private readonly short[] _counts = new short[settings.MaxTracks];
    private readonly int _room = settings.MaxNeighbours;
    private readonly Gaussian _unpacked = new();

    public int Count(Track track) => _counts[track.Slot];

    /// <summary>A copy of an estimate, which lasts until the next call.</summary>
    public Gaussian Get(Track track, int index)
    {
        _unpacked.Load(_estimates, (track.Slot * _room + index) * Gaussian.Floats);
        return _unpacked;
    }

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
        estimate.Store(_estimates, at * Gaussian.Floats);
    }
}
