using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracking;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// Finds the track that each of a neighbour's records is about, and hands both to the rule. Equal ids pair first. The
/// records that are left are strangers, which pair with the remaining tracks by assignment.
/// </summary>
internal abstract class RecordRouter
{
    /// <summary>A record with either of these parts says where its person is.</summary>
    protected const int Placed = RecordParts.Sighting | RecordParts.Mean;

    protected readonly Tracker Tracker;
    protected readonly TrackLife Life;
    protected readonly FusionRule Rule;

    /// <summary>The strangers of the datagram being routed.</summary>
    protected int StrangerCount;

    /// <summary>
    /// The time as of which to judge who is present. A late detector has not yet had its say on any later one.
    /// </summary>
    protected int JudgedMs;

    // For each stranger: where it says the person is, and where it starts in the datagram.
    private readonly Spot[] _places;
    private readonly short[] _starts;

    // The latest datagram's scan, and what that was of.
    private Neighbour? _sender;
    private int _scan, _round, _timeMs;

    protected RecordRouter(RuleContext context, FusionRule rule)
    {
        Tracker = context.Tracker;
        Life = Tracker.Life;
        Rule = rule;
        _places = new Spot[context.Slots];
        _starts = new short[context.Slots];
        for (int i = 0; i < _places.Length; i++) _places[i] = new Spot();
    }

    /// <summary>
    /// Takes in an opened datagram whose records hold at <paramref name="timeMs"/> on this node's clock.
    /// </summary>
    /// <remarks>
    /// This node's own frames have reached <paramref name="framesMs"/>. Tracks that the datagram reports as seen start
    /// to coast <paramref name="waitMs"/> after that.
    /// </remarks>
    public void Route(DatagramReader reader, Neighbour sender, int timeMs, int framesMs, int waitMs)
    {
        JudgedMs = timeMs - framesMs < 0 ? timeMs : framesMs;
        BeginScan(sender, reader.Header.Round, timeMs, framesMs + waitMs);
        Rule.BeginDatagram(timeMs);
        StrangerCount = 0;
        PairByIds(reader, sender, timeMs);
        if (StrangerCount > 0) PlaceStrangers(reader, sender, timeMs);
    }

    /// <summary>Reads every record, and takes it in or keeps it as a stranger.</summary>
    protected abstract void PairByIds(DatagramReader reader, Neighbour sender, int timeMs);

    protected abstract void PlaceStrangers(DatagramReader reader, Neighbour sender, int timeMs);

    /// <summary>True for a track that a stranger may be about.</summary>
    protected virtual bool IsOffered(Track track) => true;

    /// <summary>Keeps the record that began at <paramref name="start"/>, or counts it if no more fit.</summary>
    protected void KeepStranger(Spot place, int start)
    {
        if (StrangerCount == _places.Length)
        {
            Tracker.Counters.TracksOverCapacity++;
            return;
        }

        _places[StrangerCount].SetPosition(place);
        _starts[StrangerCount] = (short)start;
        StrangerCount++;
    }

    /// <summary>Leaves in the tracker's matcher which unpaired track each stranger is about.</summary>
    protected void MatchStrangers(float gate, int timeMs)
    {
        Rule.BeforeMatching();
        Track[] tracks = Tracker.Tracks.Items;
        Tracker.Matcher.Begin(JudgedMs - Life.StaleMs);
        for (int i = 0, count = Tracker.Tracks.Count; i < count; i++)
        {
            Track track = tracks[i];
            if (track.PairedScan == Life.Scan || !IsOffered(track)) continue;
            Tracker.Estimator.Locate(track, timeMs);
            Tracker.Matcher.Offer(track);
        }

        Tracker.Matcher.Solve(_places, StrangerCount, gate);
    }

    /// <summary>Decodes a stranger's record again.</summary>
    protected TrackRecord ReadStranger(DatagramReader reader, int index)
    {
        reader.Record.Read(reader.Datagram, _starts[index]);
        return reader.Record;
    }

    /// <summary>A round that fills several datagrams is one scan, or a track could take a record from each.</summary>
    private void BeginScan(Neighbour sender, int round, int timeMs, int newsMs)
    {
        if (sender == _sender && timeMs == _timeMs && round == _round && Life.Scan == _scan) return;
        int periodMs = sender.PeriodMs == 0 ? Tracker.Settings.FramePeriodMs : sender.PeriodMs;
        Life.BeginScan(1 + sender.Slot, timeMs, newsMs, periodMs, round == 0);
        _sender = sender;
        _timeMs = timeMs;
        _round = round;
        _scan = Life.Scan;
    }
}
