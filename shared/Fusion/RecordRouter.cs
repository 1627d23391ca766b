using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// Finds the track that each of a neighbour's records is about, settles its id and existence, and hands it to the
/// rule. Equal ids pair first, inside a wide gate; the rest pair by assignment in a narrow one, or are adopted.
/// </summary>
internal sealed class RecordRouter
{
    private const int Placed = RecordParts.Sighting | RecordParts.Mean;

    /// <summary>Dissent at which a node gives up an id. Of two nodes that differ, the one with the higher id yields.</summary>
    private const int YieldToLower = 5, YieldToHigher = 11;

    private readonly Tracker _tracker;
    private readonly TrackLife _life;
    private readonly Tuning _tuning;
    private readonly FusionRule _rule;

    // The records that their id did not place: where each says the person is, and where it starts in the datagram.
    private readonly Spot[] _strangers;
    private readonly short[] _strangerPositions;

    public RecordRouter(Tracker tracker, FusionRule rule)
    {
        _tracker = tracker;
        _life = tracker.Life;
        _tuning = tracker.Tuning;
        _rule = rule;
        _strangers = new Spot[tracker.Tracks.Items.Length];
        _strangerPositions = new short[_strangers.Length];
        for (int i = 0; i < _strangers.Length; i++) _strangers[i] = new Spot();
    }

    /// <summary>Takes in an opened datagram whose records hold at <paramref name="timeMs"/> on this node's clock.</summary>
    public void Route(DatagramReader reader, Neighbour sender, int timeMs)
    {
        _life.BeginLook(1 + sender.Slot);
        TrackRecord record = reader.Record;
        TrackTable tracks = _tracker.Tracks;
        if (_tuning.KnownTargets)
        {
            RouteKnown(reader, sender, timeMs);
            return;
        }

        int look = _life.Look, strangers = 0;
        SightingLane? lane = _rule.Lane;
        while (true)
        {
            if (lane != null) reader.Position = lane.Run(reader.Datagram, reader.Position, reader.End, timeMs);
            int start = reader.Position;
            if (!reader.Next()) break;
            Track? track = tracks.Find(record.Id);
            if ((record.Parts & Placed) == 0)
            {
                if (track != null && record.Evidence < 0) _life.Miss(track, record.Evidence);
                continue;
            }

            Spot spot = (record.Parts & RecordParts.Sighting) != 0 ? record.Sighting : record.State;
            if (track != null)
            {
                if (track.PairedLook == look) continue;
                if (track.LocatedMs != timeMs) _tracker.Locate(track, timeMs);

                // The Mahalanobis distance as if the errors were round, which is cheap and enough for so wide a gate.
                float dx = spot.X - track.X, dy = spot.Y - track.Y;
                float spread = spot.XX + spot.YY + track.XX + track.YY;
                if (Scalar.Tiny < spread && (record.DistanceSquared = 2 * (dx * dx + dy * dy) / spread) < _tuning.SameIdGate)
                {
                    if (track.Dissent > 0) track.Dissent--;
                    Take(track, record, sender, timeMs);
                    continue;
                }
            }

            if (strangers == _strangers.Length) _tracker.Counters.TracksOverCapacity++;
            else
            {
                _strangers[strangers].SetPosition(spot);
                _strangerPositions[strangers++] = (short)start;
            }
        }

        if (strangers > 0) PlaceStrangers(reader, strangers, sender, timeMs);
    }

    /// <summary>Known targets that a neighbour numbers in its own way are matched anew in every datagram.</summary>
    private void RouteKnown(DatagramReader reader, Neighbour sender, int timeMs)
    {
        TrackRecord record = reader.Record;
        int strangers = 0;
        for (int start = reader.Position; reader.Next(); start = reader.Position)
        {
            Track? track = _tracker.Tracks.Find(record.Id);
            if (track != null) TakeKnown(track, record, sender, timeMs);
            if (track != null || (record.Parts & Placed) == 0 || strangers == _strangers.Length) continue;
            _strangers[strangers].SetPosition(SpotOf(record));
            _strangerPositions[strangers++] = (short)start;
        }

        if (strangers > 0) PlaceStrangers(reader, strangers, sender, timeMs);
    }

    private void TakeKnown(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        _tracker.Locate(track, timeMs);
        record.DistanceSquared = 0;
        _rule.Fuse(track, record, sender, timeMs);
    }

    private void PlaceStrangers(DatagramReader reader, int count, Neighbour sender, int timeMs)
    {
        TrackTable tracks = _tracker.Tracks;
        _tracker.Matcher.Begin();
        for (int i = 0; i < tracks.Count; i++)
        {
            if (tracks.Items[i].PairedLook == _life.Look) continue;
            _tracker.Locate(tracks.Items[i], timeMs);
            _tracker.Matcher.Offer(tracks.Items[i]);
        }

        _tracker.Matcher.Solve(_strangers, count, _tuning.OtherIdGate);

        // Pairs go first, so that making room for an adopted track cannot end one that is about to be paired.
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < count; i++)
            {
                Track? track = _tracker.Matcher.TrackOf(i);
                if (track == null == (pass == 0)) continue;
                reader.Position = _strangerPositions[i];
                reader.Next();
                if (!_tuning.KnownTargets && track == null) Adopt(reader.Record, sender, timeMs);
                else if (!_tuning.KnownTargets) Pair(track!, reader.Record, sender, timeMs);
                else if (track != null) TakeKnown(track, reader.Record, sender, timeMs);
            }
        }
    }

    private void Pair(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        Track? holder = _tracker.Tracks.Find(record.Id);
        if (holder == null)
        {
            if (TrackIds.IsOlder(record.Id, track.Id)) track.Id = record.Id;
        }
        else if (holder != track && IsOutvoted(holder, sender))
        {
            holder.Id = track.Id;
            track.Id = record.Id;
        }

        record.DistanceSquared = track.DistanceSquared(SpotOf(record));
        Take(track, record, sender, timeMs);
    }

    private void Adopt(TrackRecord record, Neighbour sender, int timeMs)
    {
        bool hasState = (record.Parts & RecordParts.State) == RecordParts.State;

        // Adopting what nobody has seen lately would let the nodes keep a dead track alive between them.
        if (hasState ? record.UnseenMs > _tuning.CoastMs : (record.Parts & RecordParts.Sighting) == 0) return;
        Track? holder = _tracker.Tracks.Find(record.Id);
        if (holder != null)
        {
            if (!IsOutvoted(holder, sender)) return;
            holder.Id = _tracker.NewId();
        }

        Track? track = _tracker.StartAt(record.Id, SpotOf(record), timeMs);
        if (track == null) return;
        if (hasState)
        {
            track.State.CopyFrom(record.State);
            track.SetPosition(record.State);
            track.SeenMs = timeMs - record.UnseenMs;
            track.Evidence = record.TotalEvidence - record.Evidence;
        }

        record.DistanceSquared = 0;
        Take(track, record, sender, timeMs);
    }

    /// <summary>Counts a neighbour's use of a track's id for someone else. True when the track must give it up.</summary>
    private bool IsOutvoted(Track holder, Neighbour sender)
    {
        holder.Dissent += 2;
        if (holder.Dissent < (sender.Id < _tracker.Settings.Id ? YieldToLower : YieldToHigher)) return false;
        holder.Dissent = 0;
        _tracker.Counters.IdConflicts++;
        return true;
    }

    private void Take(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        int parts = record.Parts;
        track.PairedLook = _life.Look;
        if ((parts & RecordParts.Detected) != 0)
        {
            _life.Hit(track, record.Evidence, 1, timeMs);
        }
        else if ((parts & RecordParts.Mean) != 0)
        {
            TakeHearsay(track, record, timeMs);
        }

        if ((parts & RecordParts.Confirmed) != 0) track.Confirmed = true;
        _rule.Fuse(track, record, sender, timeMs);
    }

    /// <summary>A record from a node that did not detect the person in this look, and passes on what it has heard.</summary>
    private void TakeHearsay(Track track, TrackRecord record, int timeMs)
    {
        if (record.Evidence < 0) _life.Miss(track, record.Evidence);
        if (record.Hop >= NodeLimits.Rounds + 1) return;
        TrackLife.ProposeHop(track, record.Hop + 1, timeMs);

        // Beyond the first hop no camera's evidence arrives, so the word of a nearer node stands for it.
        if (track.Hop < 2 || track.Hop <= record.Hop) return;
        track.Evidence = record.TotalEvidence < _tuning.MaxEvidence ? record.TotalEvidence : _tuning.MaxEvidence;
        if (timeMs - record.UnseenMs - track.SeenMs > 0) track.SeenMs = timeMs - record.UnseenMs;
    }

    private static Spot SpotOf(TrackRecord record) =>
        (record.Parts & RecordParts.Sighting) != 0 ? record.Sighting : record.State;
}
