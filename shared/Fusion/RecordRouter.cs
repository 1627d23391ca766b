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

    private readonly Tracker _tracker;
    private readonly TrackLife _life;
    private readonly Tuning _tuning;
    private readonly FusionRule _rule;
    private readonly IdArbiter _ids;

    // The records that their id did not place: where each says the person is, and where it starts in the datagram.
    private readonly Spot[] _strangers;
    private readonly short[] _strangerPositions;

    public RecordRouter(Tracker tracker, FusionRule rule)
    {
        _tracker = tracker;
        _life = tracker.Life;
        _tuning = tracker.Tuning;
        _rule = rule;
        _ids = new IdArbiter(tracker);
        _strangers = new Spot[tracker.Tracks.Items.Length];
        _strangerPositions = new short[_strangers.Length];
        for (int i = 0; i < _strangers.Length; i++) _strangers[i] = new Spot();
    }

    /// <summary>
    /// Takes in an opened datagram whose records hold at <paramref name="timeMs"/> on this node's clock.
    /// </summary>
    /// <remarks>Tracks that it reports as seen start to coast at <paramref name="newsMs"/>.</remarks>
    public void Route(DatagramReader reader, Neighbour sender, int timeMs, int newsMs)
    {
        _life.BeginLook(1 + sender.Slot, timeMs, newsMs, reader.Header.Round == 0);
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

            if (!record.IsPlausible)
            {
                _tracker.Counters.RecordsImplausible++;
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
                if (Scalar.Tiny < spread &&
                    (record.DistanceSquared = 2 * (dx * dx + dy * dy) / spread) < _tuning.SameIdGate)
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
        _ids.Settle(track, record, sender, timeMs);
        record.DistanceSquared = track.DistanceSquared(SpotOf(record));
        Take(track, record, sender, timeMs);
    }

    private void Adopt(TrackRecord record, Neighbour sender, int timeMs)
    {
        bool hasState = (record.Parts & RecordParts.State) == RecordParts.State;
        bool detected = (record.Parts & RecordParts.Detected) != 0;

        // Adopting what nobody has seen lately, or believes in, would let the nodes keep a dead track alive between
        // them.
        if (hasState ? record.UnseenMs > _tuning.CoastMs : (record.Parts & RecordParts.Sighting) == 0) return;
        if (hasState && !detected && record.TotalEvidence < _tuning.ReportEvidence) return;

        // Nor is a sender's own duplicate adopted, or each node would get back from the others what it had merged.
        Track? original = FindOriginal(SpotOf(record), detected, !detected && record.Hop > 0);
        if (original != null)
        {
            if (detected) Pair(original, record, sender, timeMs);
            return;
        }

        Track? track = _ids.Free(record.Id, sender) ? _tracker.StartAt(record.Id, SpotOf(record), timeMs) : null;
        if (track == null) return;
        track.NewsMs = _life.NewsMs;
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

    /// <summary>A track that this look placed at the same spot, unless it detected people at both.</summary>
    private Track? FindOriginal(Spot spot, bool detected, bool relayed)
    {
        TrackTable tracks = _tracker.Tracks;
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            bool placed = (detected ? track.HearsayLook : track.PairedLook) == _life.Look;
            if (placed && _life.Coincide(track, spot, _tuning.MergeGate, relayed || track.Hop > 1)) return track;
        }

        return null;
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

    /// <summary>
    /// A record from a node that did not detect the person in this look, and passes on what it has heard.
    /// </summary>
    private void TakeHearsay(Track track, TrackRecord record, int timeMs)
    {
        if (record.DistanceSquared < _tuning.MergeGate) track.HearsayLook = _life.Look;
        if (record.Evidence < 0) _life.Miss(track, record.Evidence);
        if (record.Hop >= NodeLimits.Rounds + 1) return;
        TrackLife.ProposeHop(track, record.Hop + 1, timeMs);

        // Beyond the first hop no camera's evidence arrives, so the word of a nearer node stands for it.
        if (track.Hop <= record.Hop) return;
        float evidence = record.TotalEvidence;
        if (track.Hop > 1) track.Evidence = evidence < _tuning.MaxEvidence ? evidence : _tuning.MaxEvidence;
        if (timeMs - record.UnseenMs - track.SeenMs <= 0) return;
        track.SeenMs = timeMs - record.UnseenMs;
        track.NewsMs = _life.NewsMs;
    }

    private static Spot SpotOf(TrackRecord record) =>
        (record.Parts & RecordParts.Sighting) != 0 ? record.Sighting : record.State;
}
