using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracking;

/// <summary>
/// Decides whether a tentative track that only this camera detects is a person. A person arrives, and so moves. What
/// does not move is believed only if it was there from the start, lasts, or is where someone was just lost, and no
/// other camera says otherwise.
/// </summary>
internal sealed class Arrivals(TrackTable tracks, TrackLife life)
{
    private bool _hasStarted, _isStartingUp = true;
    private int _startedMs;

    public void BeginScan(int timeMs)
    {
        if (!_hasStarted) _startedMs = timeMs;
        _hasStarted = true;
        if (timeMs - _startedMs > StartUpMs) _isStartingUp = false;
    }

    /// <summary>Nobody arrives showing only their head, but a figure on a screen may seem to.</summary>
    public static bool MayBePicture(Measurement m)
    {
        if (!m.HasOutline || m.ShowsFeet || m.Outline.IsFeetCut) return false;
        Outline outline = m.Outline;
        float range = outline.RangeOf(m);
        return outline.StatureAt(range) - outline.FeetFall * (outline.FeetRange - range) < HeadMetres;
    }

    /// <summary>Confirms a track that has just taken a box, or makes that box a fixture, or waits.</summary>
    public void Judge(Track track, Measurement m, Sensor sensor, int timeMs)
    {
        CameraView view = track.Views[sensor.Number];
        view.Note(m);
        bool isSure = ConfirmEvidence <= track.Evidence;
        bool isShort = m.HasOutline && sensor.Statures.IsShort(m.Outline) && !m.Outline.IsFeetCut;
        if (HasMoved(track, m, IsSmall(m, sensor) ? ShortArrival * ArrivalMetres : ArrivalMetres))
        {
            if (isSure) life.Confirm(track, timeMs);
            return;
        }

        int ageMs = timeMs - track.StartedMs;
        bool scoresFully = sensor.FullScore() <= view.Score;
        bool isContested = timeMs - (scoresFully ? track.MissedInSightMs : track.MissedMs) <= life.PatienceMs;
        if (ScoresLow(view, sensor) || (isContested && !isShort))
        {
            if (ageMs > FixtureMs && !HasMoved(track, m, ArrivalMetres)) TryAddFixture(m, view, sensor, timeMs);
            return;
        }

        if (!isSure) return;
        int dueMs = !_isStartingUp ? StillMs : isContested || isShort ? SeatedMs : 0;
        bool hasLasted = ageMs >= dueMs && (_isStartingUp || sensor.Misses.Sightlines.Reaches(m));
        bool isPlain = !isShort && scoresFully && ageMs >= SeatedMs;
        if (hasLasted || isPlain || Returns.Find(tracks, track, timeMs) != null) life.Confirm(track, timeMs);
    }

    /// <summary>
    /// A passer-by's track can stay behind on a thing. Ends one that has, and makes the thing a fixture.
    /// </summary>
    public void Review(Track track, Measurement m, Sensor sensor, int timeMs)
    {
        CameraView view = track.Views[sensor.Number];
        view.Note(m);
        if (track.RestMs < ReviewMs || !ScoresLow(view, sensor) || !TrackLife.IsSeenByOne(track)) return;
        if (life.OthersWhoSee(track) != 0) return;
        if (!m.HasOutline || sensor.Statures.IsShort(m.Outline)) return;
        if (TryAddFixture(m, view, sensor, timeMs)) TrackLife.Disbelieve(track);
    }

    /// <summary>
    /// True for the whole box of someone who is seated or a child, or of a picture far beyond its screen.
    /// </summary>
    public static bool IsSmall(Measurement m, Sensor sensor) =>
        m.HasOutline && m.ShowsFeet && sensor.Statures.IsShort(m.Outline);

    /// <summary>False for a box that cannot be judged yet, since another may hide some of it.</summary>
    private static bool TryAddFixture(Measurement m, CameraView view, Sensor sensor, int timeMs)
    {
        BoxFrame boxes = sensor.Boxes;
        for (int other = 0; other < boxes.Filled; other++)
        {
            if (other != m.Box && HidingOverlap < boxes.Overlap(m.Box, boxes, other)) return false;
        }

        sensor.Fixtures.Add(boxes, m.Box, view.Score, view.Score < sensor.FullScore(), timeMs);
        return true;
    }

    private static bool ScoresLow(CameraView view, Sensor sensor) => view.Score < StillScoreShare * sensor.UsualScore;

    /// <summary>
    /// A distant box's range is vague, so the way from the start is measured against the box's noise.
    /// </summary>
    private static bool HasMoved(Track track, Spot box, float metres)
    {
        float dx = track.Predicted.X - track.AnchorX, dy = track.Predicted.Y - track.AnchorY;
        float scaledDistance = dx * (box.YY * dx - 2 * box.XY * dy) + box.XX * dy * dy;
        return metres * metres < dx * dx + dy * dy &&
            ArrivalGate * (box.XX * box.YY - box.XY * box.XY) < scaledDistance;
    }
}
