using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>A node's part in one target's consensus, in one frame.</summary>
internal enum ConsensusRole
{
    /// <summary>Detected the target; hop distance 0.</summary>
    Viewing,

    /// <summary>Within the hop limit of a viewing node, so it may see the target next.</summary>
    FutureViewing,

    /// <summary>One hop past the limit: it hears, and does not send.</summary>
    Sink,

    /// <summary>Has heard nothing.</summary>
    Inactive,
}

/// <summary>
/// Neighbour consensus: only the nodes within the hop limit of a camera that sees a target agree on it, by covariance
/// intersection of their posteriors. Katragadda's thesis, chapter 4.
/// </summary>
internal sealed class NConsensusRule(Tracker tracker, int rounds) : FusionRule(tracker, rounds)
{
    private readonly Inbox _inbox = new(tracker.Settings);
    private readonly Intersection _intersection = new(tracker.Settings.MaxNeighbours + 1);

    // For each track, in this frame: the hop distance D, and whether the local posterior is still null.
    private readonly byte[] _hop = new byte[tracker.Tracks.Items.Length];
    private readonly bool[] _isNull = new bool[tracker.Tracks.Items.Length];

    /// <summary>Two rounds, or as many as it takes to reach the hop limit.</summary>
    public static int DefaultRounds(NodeSettings settings) => settings.HopLimit < 2 ? 2 : settings.HopLimit;

    public ConsensusRole RoleIn(Track track)
    {
        int hop = _hop[track.Slot];
        if (hop == 0) return ConsensusRole.Viewing;
        if (hop <= Tracker.Settings.HopLimit) return ConsensusRole.FutureViewing;
        return hop == Track.Unreached ? ConsensusRole.Inactive : ConsensusRole.Sink;
    }

    public override void Filter()
    {
        base.Filter();
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            _isNull[track.Slot] = track.Sighting == null;
            _hop[track.Slot] = (byte)(track.Sighting == null ? Track.Unreached : 0);
        }
    }

    public override bool Write(Track track, DatagramWriter writer)
    {
        // Passing on lost tracks could fill the channel, whose delay then breeds more of them.
        int hop = _hop[track.Slot];
        return hop <= Tracker.Settings.HopLimit && (hop == 0 || 0 < track.Evidence)
            ? writer.Add(track, RecordParts.State, track.State, hop)
            : WriteMiss(track, writer);
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.State) != RecordParts.State) return;
        if (record.Hop + 1 < _hop[track.Slot]) _hop[track.Slot] = (byte)(record.Hop + 1);

        // A posterior of this same frame contains our prior, which is why the thesis can drop that. One of another
        // time does not.
        if (timeMs != FrameMs) _isNull[track.Slot] = false;
        if (timeMs == track.TimeMs && !_isNull[track.Slot] && Agree(track.State, record.State)) return;
        _inbox.Put(track, sender, record.State, timeMs);
    }

    public override void Combine()
    {
        for (int i = 0; i < Tracks.Count; i++)
        {
            Track track = Tracks.Items[i];
            if (_inbox.Count(track) == 0) continue;
            Intersect(track);
            _isNull[track.Slot] = false;
            _inbox.Clear(track);
        }
    }

    protected override void Started(Track track)
    {
        _inbox.Clear(track);
        _hop[track.Slot] = Track.Unreached;
        _isNull[track.Slot] = true;
    }

    /// <summary>(4.3) and (4.4), once every posterior is at the same time.</summary>
    private void Intersect(Track track)
    {
        int count = _inbox.Count(track);
        for (int k = 0; k < count; k++) Tracker.Advance(track, _inbox.TimeOf(track, k));
        _intersection.Begin(track.State);
        if (!_isNull[track.Slot]) _intersection.Add(track.State);
        for (int k = 0; k < count; k++)
        {
            Gaussian posterior = _inbox.Get(track, k);
            Tracker.Move(posterior, track.TimeMs - _inbox.TimeOf(track, k));
            _intersection.Add(posterior);
        }

        if (!_intersection.Finish(track.State)) Tracker.Counters.NumericFaults++;
    }

    /// <summary>True where consensus is reached already: intersecting equal posteriors would change nothing.</summary>
    private bool Agree(Gaussian own, Gaussian other)
    {
        float tolerance = Tracker.Tuning.ConsensusTolerance;
        float x = other.X - own.X, y = other.Y - own.Y, spread = own.XX + own.YY;
        if (!(x * x + y * y < tolerance * spread)) return false;
        float u = other.U - own.U, v = other.V - own.V, wider = other.XX + other.YY - spread;
        return u * u + v * v < tolerance * (own.UU + own.VV) && wider * wider < tolerance * spread * spread;
    }
}
