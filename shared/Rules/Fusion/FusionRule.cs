using MeshTrack.Protocol;
using MeshTrack.Tracking;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// How a node combines its own estimates with its neighbours'. Association, identity, existence and clocks are settled
/// before a rule is called, so a rule is only its mathematics. Each frame runs:
/// <see cref="Filter"/>; then for each round <see cref="Write"/>, <see cref="Fuse"/> for what arrives, and
/// <see cref="Combine"/>.
/// </summary>
internal abstract class FusionRule
{
    protected readonly Tracker Tracker;
    protected readonly TrackTable Tracks;
    protected readonly Estimator Estimator;
    protected readonly Associator Associator;
    protected readonly TargetPolicy Targets;
    protected readonly NetworkSettings Network;

    /// <summary>Broadcasts in each frame; 0 for a rule that sends nothing.</summary>
    public int Rounds;

    /// <summary>The capture time of this node's latest frame, in ms.</summary>
    public int FrameMs;

    /// <summary>The time of the host's latest call, in ms.</summary>
    public int NowMs;

    /// <summary>When the datagram being fused was sent, in ms on this node's clock.</summary>
    public int SentMs;

    protected FusionRule(RuleContext context, int rounds)
    {
        Tracker = context.Tracker;
        Tracks = Tracker.Tracks;
        Estimator = Tracker.Estimator;
        Associator = context.Associator;
        Targets = context.Targets;
        Network = context.Network;
        Rounds = rounds;
        Tracker.Life.Started = Started;
    }

    /// <summary>The local step, once each track has its <see cref="Track.Sighting"/> or none.</summary>
    public virtual void Filter() => Associator.Update(FrameMs);

    /// <summary>
    /// The time at which a round's records hold. By default every track is moved to the latest among them.
    /// </summary>
    public virtual int BeginRound()
    {
        Track[] tracks = Tracks.Items;
        int timeMs = FrameMs;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            if (tracks[i].TimeMs - timeMs > 0) timeMs = tracks[i].TimeMs;
        }

        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            if (tracks[i].TimeMs != timeMs) Estimator.Advance(tracks[i], timeMs);
        }

        return timeMs;
    }

    /// <summary>Adds this round's record of a track, if the rule has one. False when it does not fit.</summary>
    public abstract bool Write(Track track, DatagramWriter writer);

    /// <summary>Is called before the records of a neighbour's datagram, with the time at which they hold.</summary>
    public virtual void BeginDatagram(int timeMs)
    {
    }

    /// <summary>Is called before records with other ids are matched with the tracks.</summary>
    public virtual void BeforeMatching()
    {
    }

    /// <summary>
    /// Takes in a neighbour's record of a track, which holds at <paramref name="timeMs"/> on this node's clock. The
    /// rule may change the record. A track that was adopted from the record has its state already.
    /// </summary>
    public abstract void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs);

    /// <summary>
    /// Ends a round. It is called again for records that come later, and must do nothing if none did.
    /// </summary>
    public virtual void Combine()
    {
    }

    /// <summary>Resets what the rule keeps for a track's slot.</summary>
    protected virtual void Started(Track track)
    {
    }

    /// <summary>For a track of which the rule sends nothing: tells the neighbours if this camera missed it.</summary>
    /// <remarks>Or that it has an older id than theirs: they would never learn of it, and never agree.</remarks>
    protected bool WriteMiss(Track track, DatagramWriter writer)
    {
        if (writer.Header.Round != 0) return true;
        if (!track.Objects) return track.OwnEvidence == 0 || writer.Add(track, 0, track.State, 0);
        Estimator.Advance(track, writer.TimeMs);
        if (!writer.Add(track, RecordParts.State, track.State, track.Hop)) return false;
        track.Objects = false;
        return true;
    }

    /// <summary>True when nodes further from the cameras need this one to pass a track on.</summary>
    protected bool IsRelayed(Track track) => Targets.IsWorthSending(Tracker, track, Network.HopLimit - 1, FrameMs);

    /// <summary>True while this node takes part in the consensus on a track.</summary>
    protected bool TakesPart(Track track) => Targets.IsWorthSending(Tracker, track, Network.HopLimit, FrameMs);
}
