using MeshTrack.Protocol;
using MeshTrack.Tracking;
using MeshTrack.Tracks;
using static MeshTrack.Fusion.RoutingSettings;

namespace MeshTrack.Targets;

/// <summary>
/// Settles differences with a neighbour over ids. Of two ids for one person the older wins. One id for two people is
/// given up by the node that hears more against its use of it than for it.
/// </summary>
internal sealed class IdArbiter(Tracker tracker, int hopLimit)
{
    // For each track: when it began to object to a younger id, and when it last did.
    private readonly int[] _disputedMs = new int[tracker.Tracks.Items.Length];
    private readonly int[] _objectedMs = new int[tracker.Tracks.Items.Length];

    /// <summary>Decides the id of a track that a record with another id is about.</summary>
    public void Settle(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        Track? holder = tracker.Tracks.Find(record.Id);
        if (holder == track) return;

        // Ids are corrected outward from the cameras. If relays could correct inward, a swap would echo for ever.
        bool nearer = (record.Parts & RecordParts.Detected) != 0 || record.Hop < track.Hop;
        bool isNewcomers = TrackIds.IsNewcomers(record.Id, record.IsSenior);
        if (holder != null && IsSeen(holder, timeMs))
        {
            if (!nearer || (isNewcomers && track.Id == track.SeniorId) || !IsOutvoted(holder, sender)) return;
            holder.Id = track.Id;
            holder.SeniorId = track.SeniorId;
            track.Id = record.Id;
            return;
        }

        // A released node yields only to a lower id. Its own then counts as senior, or ours would come back.
        bool wasSenior = track.Id == track.SeniorId;
        if (wasSenior && !sender.KnowsSeniority) record.IsSenior = true;

        // A track known only through relays may have slid onto someone else, so its id has no claim to age, unless the
        // camera has only just started.
        bool older = (nearer && track.Hop > 1 && !isNewcomers) || TrackIds.Outranks(record.Id, record.IsSenior, track);
        if (!older && tracker.Life.IsPresent(track, timeMs) && track.Hop <= hopLimit)
            Object(track, timeMs);

        // A newcomer may not hear objections yet, so it overrules only an id that is no better than its own.
        bool isOverruled = IsOverruled(track, timeMs) && (!isNewcomers || TrackIds.IsUnheard(track.Id));
        if (!(isOverruled ? nearer : older)) return;

        // The dispute is over. Were the track still overruled, it would take every camera's id by turns.
        _disputedMs[track.Slot] = timeMs;
        if (holder != null) tracker.Life.Retire(holder, timeMs);
        track.Id = record.Id;
    }

    /// <summary>True while a track that has just taken a newcomer's id may yet be told the network's.</summary>
    public bool AwaitsId(Track track, int timeMs) =>
        tracker.Ids.Clock < TrackIds.FirstProvisional && TrackIds.IsNewcomers(track.Id, track.Id == track.SeniorId) &&
        timeMs - track.StartedMs < LifeSettings.CoastMs;

    /// <summary>True when an id is free for a track that is to be adopted, or has been made so.</summary>
    public bool Free(int id, Neighbour sender, int timeMs)
    {
        Track? holder = tracker.Tracks.Find(id);
        if (holder == null) return true;
        if (!IsSeen(holder, timeMs)) tracker.Life.Retire(holder, timeMs);
        else if (IsOutvoted(holder, sender)) holder.Id = tracker.Ids.Next();
        else return false;
        return true;
    }

    /// <summary>An id is in use while its person is seen. Whoever has seen them elsewhere since knows better.</summary>
    private bool IsSeen(Track holder, int timeMs) =>
        tracker.Life.IsPresent(holder, timeMs) && timeMs - holder.NewsMs <= tracker.Life.PatienceMs;

    private void Object(Track track, int timeMs)
    {
        if (!IsRecent(_objectedMs[track.Slot], timeMs)) _disputedMs[track.Slot] = timeMs;
        _objectedMs[track.Slot] = timeMs;
        track.Objects = true;
    }

    /// <summary>
    /// True when the cameras have not taken an older id that they were told of: it is in use over there.
    /// </summary>
    private bool IsOverruled(Track track, int timeMs) =>
        track.Hop > 0 && IsRecent(_objectedMs[track.Slot], timeMs) && timeMs - _disputedMs[track.Slot] > DisputeMs;

    private bool IsRecent(int thenMs, int timeMs) =>
        timeMs - thenMs < tracker.Life.PatienceMs && thenMs - timeMs < NodeLimits.LatenessMs;

    /// <summary>
    /// Counts a neighbour's use of a track's id for someone else. True when the track must give it up.
    /// </summary>
    private bool IsOutvoted(Track holder, Neighbour sender)
    {
        holder.Dissent += 2;
        if (holder.Dissent < (sender.Id < tracker.Settings.Node ? YieldToLower : YieldToHigher)) return false;
        holder.Dissent = 0;
        tracker.Counters.IdConflicts++;
        tracker.Duplicates.ExpectMore();
        return true;
    }
}
