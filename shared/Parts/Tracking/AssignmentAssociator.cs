using MeshTrack.Association;
using MeshTrack.Cameras;
using MeshTrack.Tracks;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracking;

/// <summary>
/// Gives each track at most one box, weighs the evidence of hits and misses, and starts tracks from the boxes that are
/// left.
/// </summary>
internal sealed class AssignmentAssociator(Tracker tracker, FilterForm form) : Associator(tracker, form)
{
    private readonly Arrivals _arrivals = new(tracker.Tracks, tracker.Life);
    private readonly Silences _silences = new(tracker.Settings.FramePeriodMs);

    public override void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        Match(sensor, timeMs);
        _arrivals.BeginScan(timeMs);
        bool trusted = sensor.Trust.IsTrusted;
        Measurement[] measurements = sensor.Measurements;
        Matcher matcher = Tracker.Matcher;
        int unmatched = 0;
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            Measurement m = measurements[i];
            Track? track = matcher.TrackOf(i);
            if (track == null)
            {
                unmatched++;
                continue;
            }

            if (m.HasOutline) Tracker.Fit.Settle(m, track, sensor);
            else if (Form == FilterForm.Extended) sensor.Linearise(m, track.Predicted);
            if (trusted) Hit(track, i, sensor, timeMs);
            else track.Sighting = m;
        }

        WeighMisses(sensor, timeMs);
        if (trusted && sensor.Survey.Take(timeMs)) CameraSurvey.Run(Tracker, sensor);
        if (sensor.Check.Take(timeMs)) CameraCheck.Run(Tracker, sensor, timeMs);
        if (!trusted) SetAside();
        else if (unmatched > 0 && mayStart) StartUnmatched(sensor, timeMs);
    }

    private void Match(Sensor sensor, int timeMs)
    {
        TrackLife life = Tracker.Life;
        life.BeginScan(sensor.Number, timeMs, timeMs, Tracker.Settings.FramePeriodMs);
        Matcher matcher = Tracker.Matcher;
        matcher.Begin(timeMs - life.StaleMs);
        Track[] tracks = Tracker.Tracks.Items;
        Wedge? wedge = sensor.Wedge;
        for (int i = Tracker.Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            if (track.Hop != 0 && wedge != null && !wedge.Holds(track.Predicted)) continue;
            if (life.IsSought(track, timeMs)) matcher.Offer(track);
        }

        matcher.Solve(sensor);
    }

    private void Hit(Track track, int index, Sensor sensor, int timeMs)
    {
        Measurement m = sensor.Measurements[index];
        if (track.Confirmed)
        {
            bool isSpare = track.Evidence < SureEvidence && IsDouble(sensor, index);
            bool counts = !isSpare && (m.ShowsFeet || CanPlace(track, m));
            Sight(track, m, counts ? EvidenceOf(m, sensor) : DoubtfulEvidence, timeMs);
            if (track.RestMs > 0) _arrivals.Review(track, m, sensor, timeMs);
            return;
        }

        bool isDoubtful = IsDouble(sensor, index) || Arrivals.MayBePicture(m);
        Sight(track, m, isDoubtful ? DoubtfulEvidence : EvidenceOf(m, sensor), timeMs);
        _arrivals.Judge(track, m, sensor, timeMs);
    }

    /// <summary>
    /// False when one camera alone sees someone whose feet are hidden and whose head is level with it. It then knows
    /// only their bearing, so they keep their track, but are soon not reported.
    /// </summary>
    private bool CanPlace(Track track, Measurement m) =>
        !m.HasOutline || m.XX + m.YY < UnplacedVariance || Tracker.Life.OthersWhoSee(track) != 0;

    /// <summary>A score counts for what it is on this detector, since some score everyone low.</summary>
    private static float EvidenceOf(Measurement m, Sensor sensor)
    {
        float score = m.Score * sensor.ScoreScale;
        return HitEvidence + ScoreEvidence * (score < 1 ? score : 1) - NarrowEvidence * m.Narrowness;
    }

    private void WeighMisses(Sensor sensor, int timeMs)
    {
        Matcher matcher = Tracker.Matcher;
        for (int i = matcher.Count - 1; i >= 0; i--)
        {
            Track track = matcher.Candidates[i];
            if (track.Sighting != null) continue;
            track.OwnEvidence = _silences.Weigh(track, sensor, timeMs);
            if (track.OwnEvidence < 0 && sensor.Trust.IsTrusted) Tracker.Life.Miss(track, track.OwnEvidence, timeMs);
        }
    }

    private void SetAside()
    {
        Tracker.Counters.FramesDistrusted++;
        TrackTable tracks = Tracker.Tracks;
        for (int i = 0; i < tracks.Count; i++)
        {
            tracks.Items[i].Sighting = null;
            tracks.Items[i].OwnEvidence = 0;
        }
    }

    private void StartUnmatched(Sensor sensor, int timeMs)
    {
        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            if (Tracker.Matcher.TrackOf(i) != null || m.Score < StartScore || IsDouble(sensor, i)) continue;
            if (m.HasOutline && !Tracker.Fit.SettleAlone(m, sensor)) continue;
            if (sensor.Misses.Sightlines.IsBeyondWall(m)) continue;
            Track? track = Tracker.StartAt(Tracker.Ids.Next(), m, timeMs);
            if (track == null) continue;
            if (m.HasOutline) track.Views[sensor.Number].Begin(m);
            Hit(track, i, sensor, timeMs);
        }
    }

    /// <summary>True for a box that mostly overlaps one of someone who is confirmed, or a stronger one.</summary>
    private bool IsDouble(Sensor sensor, int index)
    {
        Measurement[] measurements = sensor.Measurements;
        Measurement m = measurements[index];
        float[] lefts = sensor.Boxes.Left, widths = sensor.Boxes.Width;
        float left = lefts[m.Box], right = left + widths[m.Box];
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            // Most boxes lie side by side.
            int other = measurements[i].Box;
            if (right < lefts[other] || lefts[other] + widths[other] < left || i == index) continue;
            if (!sensor.Boxes.IsPart(m.Box, other, PartShare)) continue;
            bool goesFirst = m.Score < measurements[i].Score || Tracker.Matcher.TrackOf(i) is { Confirmed: true };
            if (goesFirst && !AreApart(index, i)) return true;
        }

        return false;
    }

    /// <summary>True when another camera too sees one box's person, and well away from the other box's.</summary>
    private bool AreApart(int index, int otherIndex)
    {
        Track? track = Tracker.Matcher.TrackOf(index), other = Tracker.Matcher.TrackOf(otherIndex);
        if (track == null || other == null || Tracker.Life.OthersWhoSee(track) == 0) return false;
        float dx = track.Predicted.X - other.Predicted.X, dy = track.Predicted.Y - other.Predicted.Y;
        return ApartMetres * ApartMetres < dx * dx + dy * dy;
    }
}
