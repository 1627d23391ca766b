using MeshTrack.Fusion;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;
using static MeshTrack.Fusion.RoutingSettings;

namespace MeshTrack.Targets;

/// <summary>
/// Settles the id and the existence of each person in a neighbour's records. Equal ids pair inside a wide gate, and
/// different ones inside a narrow one. The people who are left are adopted.
/// </summary>
internal sealed class PeopleRouter(RuleContext context, FusionRule rule) : RecordRouter(context, rule)
{
    private readonly IdArbiter _ids = new(context.Tracker, context.Network.HopLimit);
    private readonly Hearsay _hearsay = new(context.Tracker.Life, context.Network.HopLimit);

    /// <summary>For each stranger, whether it has been given to a track.</summary>
    private readonly bool[] _isPaired = new bool[context.Slots];

    /// <summary>The latest <see cref="Track.HearsayScan"/> of any track.</summary>
    private int _hearsayScan;

    /// <summary>A track is lost that has had no news since this time.</summary>
    private int _lostMs;

    protected override void PairByIds(DatagramReader reader, Neighbour sender, int timeMs)
    {
        TrackTable tracks = Tracker.Tracks;
        TrackRecord record = reader.Record;
        byte[] datagram = reader.Datagram;
        int scan = Life.Scan;
        _lostMs = JudgedMs - Life.PatienceMs;
        for (int at = reader.Position, end = reader.End, next; at < end; at = next)
        {
            next = record.Read(datagram, at);
            Track? track = tracks.Find(record.Id);
            if ((record.Parts & Placed) == 0)
            {
                if (track != null && record.Evidence < 0) Life.Miss(track, record.Evidence, timeMs);
            }
            else if (!record.IsPlausible)
            {
                Tracker.Counters.RecordsImplausible++;
            }
            else if (track == null)
            {
                if (!_hearsay.IsEcho(record, sender)) KeepStranger(record, at);
            }
            else if (track.PairedScan != scan)
            {
                // The gate is wide, so it is seldom worth predicting where the track is.
                float dx = record.X - track.State.X, dy = record.Y - track.State.Y;
                if (dx * dx + dy * dy < SureMetres * SureMetres || RoundDistance(track, record, timeMs) < SameIdGate)
                {
                    if (track.Dissent != 0) track.Dissent--;
                    Take(track, record, sender, timeMs);
                }
                else
                {
                    KeepStranger(record, at);
                }
            }
        }
    }

    protected override void PlaceStrangers(DatagramReader reader, Neighbour sender, int timeMs)
    {
        MatchStrangers(OtherIdGate, timeMs);

        // Pairs go first, so that evicting a track for an adopted one cannot end one that is about to be paired.
        for (int i = 0; i < StrangerCount; i++)
        {
            Track? track = Tracker.Matcher.TrackOf(i);
            _isPaired[i] = track != null && TryPair(track, ReadStranger(reader, i), sender, timeMs);
        }

        for (int i = 0; i < StrangerCount; i++)
        {
            if (!_isPaired[i]) Adopt(ReadStranger(reader, i), sender, timeMs);
        }
    }

    /// <summary>The squared Mahalanobis distance as if the errors were round, which does for a wide gate.</summary>
    private float RoundDistance(Track track, Spot place, int timeMs)
    {
        Tracker.Estimator.Locate(track, timeMs);
        Spot predicted = track.Predicted;
        float dx = place.X - predicted.X, dy = place.Y - predicted.Y;
        float spread = place.XX + place.YY + predicted.XX + predicted.YY;
        return Scalar.Tiny < spread ? 2 * (dx * dx + dy * dy) / spread : Scalar.Huge;
    }

    protected override bool IsOffered(Track track) => Life.IsCurrent(track, JudgedMs);

    /// <summary>
    /// Hearsay pairs only with a fresh track close by. Relayed tracks are vague, and a record that paired with the next
    /// person's would never be adopted.
    /// </summary>
    private bool TryPair(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        bool detected = (record.Parts & RecordParts.Detected) != 0;
        if (!detected)
        {
            float metres = Scalar.Length(record.X - track.Predicted.X, record.Y - track.Predicted.Y);
            if (LifeSettings.MergeMetres < metres || track.NewsMs - _lostMs < 0) return false;
        }

        // A sender's own duplicate belongs to the track that it doubles, not to the next one that is free.
        if (FindOriginal(record, detected, !detected && record.Hop > 0, timeMs) != null) return false;
        Pair(track, record, sender, timeMs);
        return true;
    }

    private void Pair(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        _ids.Settle(track, record, sender, JudgedMs);
        if (track.Id != record.Id) record.IsSenior = false;
        Take(track, record, sender, timeMs);
    }

    private void Adopt(TrackRecord record, Neighbour sender, int timeMs)
    {
        bool hasState = (record.Parts & RecordParts.State) == RecordParts.State;
        bool detected = (record.Parts & RecordParts.Detected) != 0;

        // Adopting what nobody believes in would let the nodes keep a dead track alive between them.
        if (!hasState && (record.Parts & RecordParts.Sighting) == 0) return;
        bool isHearsay = hasState && !detected;
        if (isHearsay && record.TotalEvidence < LifeSettings.ReportEvidence) return;
        if (_hearsay.IsEcho(record, sender) || (isHearsay && Life.Former.Holds(record.Id, timeMs))) return;

        // Nor is a sender's own duplicate adopted, or each node would get back from the others what it had merged.
        Track? original = FindOriginal(record, detected, !detected && record.Hop > 0, timeMs);
        if (original != null)
        {
            if (detected) Pair(original, record, sender, timeMs);
            return;
        }

        Track? track = _ids.Free(record.Id, sender, JudgedMs) ? Tracker.StartAt(record.Id, record, timeMs) : null;
        if (track == null) return;
        if ((record.Parts & RecordParts.Confirmed) != 0) Tracker.Duplicates.ExpectMore();
        if (hasState)
        {
            track.State.CopyFrom(record.State);
            track.Predicted.SetPosition(record.State);
            track.SeenMs = timeMs - record.UnseenMs;
            track.NewsMs = _hearsay.NewsOf(record, isNews: true);
            track.Evidence = record.TotalEvidence - record.Evidence;
        }

        Take(track, record, sender, timeMs);
    }

    /// <summary>A track that this scan placed at the same spot, unless it detected people at both.</summary>
    private Track? FindOriginal(Spot spot, bool detected, bool relayed, int timeMs)
    {
        int scan = Life.Scan;
        if (detected && _hearsayScan != scan) return null;
        Track[] tracks = Tracker.Tracks.Items;
        for (int i = 0, count = Tracker.Tracks.Count; i < count; i++)
        {
            Track track = tracks[i];
            bool placed = (detected ? track.HearsayScan : track.PairedScan) == scan;
            if (!placed) continue;
            Tracker.Estimator.Locate(track, timeMs);
            if (Duplicates.Coincide(track.Predicted, spot, LifeSettings.MergeGate, relayed || track.Hop > 1))
                return track;
        }

        return null;
    }

    private void Take(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        int parts = record.Parts;
        track.PairedScan = Life.Scan;
        if (record.IsSenior) track.SeniorId = record.Id;
        if (!track.Confirmed) track.Confirmed = (parts & RecordParts.Confirmed) != 0 && !_ids.AwaitsId(track, timeMs);
        if (track.NewsMs - _lostMs < 0) Regain(track, record, timeMs);
        if ((parts & RecordParts.Detected) != 0)
        {
            Life.Hit(track, record.Evidence, 1, timeMs);
        }
        else if ((parts & RecordParts.Mean) != 0)
        {
            bool isClose = RoundDistance(track, record, timeMs) < LifeSettings.MergeGate;
            if (isClose) track.HearsayScan = _hearsayScan = Life.Scan;
            _hearsay.Take(track, record, timeMs);
        }

        Rule.Fuse(track, record, sender, timeMs);
    }

    /// <summary>
    /// Takes up a lost track. Its person may have another by now, and it would be reported where it has drifted to
    /// until the rule had fused the record.
    /// </summary>
    private void Regain(Track track, TrackRecord record, int timeMs)
    {
        if ((record.Parts & RecordParts.Detected) != 0) Tracker.Duplicates.ExpectMore();
        bool hasState = (record.Parts & RecordParts.State) == RecordParts.State;
        if (!hasState || timeMs - record.UnseenMs - track.SeenMs <= 0) return;
        track.State.CopyFrom(record.State);
        track.TimeMs = timeMs;
    }
}
