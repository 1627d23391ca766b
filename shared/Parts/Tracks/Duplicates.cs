using MeshTrack.Numerics;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracks;

/// <summary>Finds the tracks that follow one person, and merges them.</summary>
internal sealed class Duplicates(TrackTable tracks, TrackLife life, NodeCounters counters)
{
    private int _extraSearches;

    /// <summary>True when two places are too close to be two people's, unless a camera has seen both at once.</summary>
    /// <remarks>
    /// From relays alone a node cannot tell whether one has, so the places must then be closer still.
    /// </remarks>
    public static bool Coincide(Spot a, Spot b, float gate, bool relayed)
    {
        float dx = a.X - b.X, dy = a.Y - b.Y;
        if (relayed && RelayedMergeMetres * RelayedMergeMetres < dx * dx + dy * dy) return false;
        float xx = a.XX + b.XX + MergeVariance, yy = a.YY + b.YY + MergeVariance, xy = a.XY + b.XY;
        return dx * (yy * dx - 2 * xy * dy) + xx * dy * dy < gate * (xx * yy - xy * xy);
    }

    /// <summary>Duplicates come in bursts, as when a network heals. So the next frames seek more.</summary>
    public void ExpectMore() => _extraSearches = UnsettledFrames;

    /// <summary>True, and uses one up, while such searches are due.</summary>
    public bool TakeExtraSearch()
    {
        if (_extraSearches == 0) return false;
        _extraSearches--;
        return true;
    }

    /// <summary>
    /// Merges tracks that lie within so many metres and that no camera has lately detected at once: a camera sees two
    /// people as two boxes, but one person only ever as one. Every track must have been located.
    /// </summary>
    public void Merge(float metres, int timeMs)
    {
        Track[] items = tracks.Items;
        float reach = metres * metres;
        for (int i = tracks.Count - 1; i > 0; i--)
        {
            Track a = items[i];
            float x = a.Predicted.X;
            for (int j = i - 1; j >= 0; j--)
            {
                float dx = x - items[j].Predicted.X;
                if (reach < dx * dx || !AreOnePerson(a, items[j], reach, timeMs)) continue;
                Absorb(items[j], a, timeMs);
                tracks.RemoveAt(i);
                break;
            }
        }
    }

    /// <summary>
    /// True for a track that trails a fresher one of the same place, as it does between a change of id and the merge;
    /// or that lies right on another, when both are known only through relays and so cannot merge.
    /// </summary>
    public bool IsShadow(Track track, int timeMs)
    {
        for (int i = tracks.Count - 1; i >= 0; i--)
        {
            Track other = tracks.Items[i];
            bool trails = other.NewsMs - track.NewsMs > UpkeepMs / 2;
            bool areRelayed = track.Hop > 1 && other.Hop > 1 && other != track;
            if (!(trails || areRelayed) || (other.Hits & track.Hits) != 0) continue;
            float metres = Scalar.Length(other.Predicted.X - track.Predicted.X, other.Predicted.Y - track.Predicted.Y);
            bool isOnIt = metres < (trails ? RelayedMergeMetres : RelayedMergeMetres / 2);
            if (isOnIt && KeepsId(other, track, timeMs) && life.IsPresent(other, timeMs)) return true;
        }

        return false;
    }

    private bool AreOnePerson(Track a, Track b, float reach, int timeMs)
    {
        float dx = a.Predicted.X - b.Predicted.X, dy = a.Predicted.Y - b.Predicted.Y;
        if (reach < dx * dx + dy * dy || (a.Hits & b.Hits) != 0 || (a.Hits | b.Hits) == 0) return false;
        if (!life.IsCurrent(a, timeMs) || !life.IsCurrent(b, timeMs)) return false;
        float gate = IsDisputed(a) != IsDisputed(b) ? DisputedMergeGate : MergeGate;
        if (!Coincide(a.Predicted, b.Predicted, gate, false) || IsNewborn(a) || IsNewborn(b)) return false;

        // A track that went unseen beside one that was already there is someone hidden, not a duplicate.
        Track stale = a.SeenMs - b.SeenMs < 0 ? a : b;
        Track fresh = stale == a ? b : a;
        bool wasMissed = timeMs - stale.NewsMs > UpkeepMs && timeMs - stale.SeenMs > stale.PeriodMs * 3 / 2;
        return wasMissed && fresh.SeenMs - stale.SeenMs > CoastMs
            ? stale.SeenMs - fresh.StartedMs < CoastMs
            : Coincide(a.Predicted, b.Predicted, gate, a.Hop > 1 || b.Hop > 1);
    }

    /// <summary>
    /// True for a track that only one camera sees, while others miss it. It is likely that camera's biased view of
    /// someone else, and its covariance says nothing of a bias.
    /// </summary>
    private static bool IsDisputed(Track track) => TrackLife.IsSeenByOne(track) && track.Evidence < MaxEvidence;

    /// <summary>True for a track too young to have had a scan that sets its hits.</summary>
    private bool IsNewborn(Track track) => track.Hits == 0 && life.NewsMs - track.StartedMs < life.PatienceMs;

    /// <summary>True when a track has the better claim to be the one whose id is kept.</summary>
    private bool KeepsId(Track track, Track other, int timeMs)
    {
        if (track.Confirmed != other.Confirmed) return track.Confirmed;
        if (IsPassedBy(other, track, timeMs)) return true;
        return !IsPassedBy(track, other, timeMs) && TrackIds.Outranks(track.Id, track.Id == track.SeniorId, other);
    }

    /// <summary>True when one track was lost, and the other did not appear in its place but walked up to it.</summary>
    private bool IsPassedBy(Track lost, Track other, int timeMs)
    {
        bool isUnseen = other.SeenMs - lost.NewsMs > life.PatienceMs;
        bool isDoubted = lost.Evidence < SureEvidence && SureEvidence <= other.Evidence &&
            !TrackIds.IsNewcomers(other.Id, other.Id == other.SeniorId);
        return (isUnseen || isDoubted) && timeMs - other.StartedMs > 2 * life.PatienceMs;
    }

    /// <summary>The surer of two is, unless it is sure only of where someone rested before they went unseen.</summary>
    private static bool IsBetterPlaced(Track a, Track b)
    {
        int laterMs = a.SeenMs - b.SeenMs;
        if (laterMs > SeekMs || laterMs < -SeekMs) return laterMs > 0;
        return a.Predicted.XX + a.Predicted.YY < b.Predicted.XX + b.Predicted.YY;
    }

    private void Absorb(Track kept, Track other, int timeMs)
    {
        counters.TracksMerged++;
        ExpectMore();
        bool isRenamed = KeepsId(other, kept, timeMs);
        life.Former.Add(isRenamed ? kept.Id : other.Id, timeMs);
        if (isRenamed)
        {
            kept.Id = other.Id;
            kept.SeniorId = other.SeniorId;
        }

        if (IsBetterPlaced(other, kept))
        {
            kept.AnchorX = other.AnchorX;
            kept.AnchorY = other.AnchorY;
            kept.StillMs = other.StillMs;
            kept.RestMs = other.RestMs;
            kept.State.CopyFrom(other.State);
            kept.Predicted.SetPosition(other.Predicted);
            kept.TimeMs = other.TimeMs;
        }

        if (other.StartedMs - kept.StartedMs < 0) kept.StartedMs = other.StartedMs;
        if (other.SeenMs - kept.SeenMs > 0) kept.SeenMs = other.SeenMs;
        if (other.NewsMs - kept.NewsMs > 0) kept.NewsMs = other.NewsMs;
        if (kept.Evidence < other.Evidence) kept.Evidence = other.Evidence;
        TrackLife.ProposeHop(kept, other.Hop, other.HopMs);
        kept.Confirmed |= other.Confirmed;
        kept.Hits |= other.Hits;
    }
}
