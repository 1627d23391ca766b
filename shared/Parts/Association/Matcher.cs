using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;
using static MeshTrack.Association.MatchSettings;

namespace MeshTrack.Association;

/// <summary>
/// Pairs spots with tracks, one to one: a camera's measurements, or the tracks that a neighbour calls by other ids.
/// The cost is twice the negative log-likelihood under a Student's t, since real errors have heavy tails.
/// </summary>
internal sealed class Matcher(
    int maxSpots, int maxTracks, int framePeriodMs, MatchSettings settings, NodeCounters counters)
{
    /// <summary>Capacity for this many tracks in each spot's gate, on average.</summary>
    private const int PairsPerSpot = 24;

    /// <summary>A track's variance in one direction is seldom more than this share of its trace.</summary>
    private const float UsualShare = 0.6f;

    /// <summary>Brings a usual misfit near 1, where its logarithm is cheapest.</summary>
    private const float Unit = 16, LogUnit = 2.7725887f;

    private readonly Assignment _assignment =
        new(maxSpots, maxTracks, maxSpots * (maxTracks < PairsPerSpot ? maxTracks : PairsPerSpot));

    /// <summary>The first <see cref="Count"/> are the tracks that have been offered.</summary>
    public readonly Track[] Candidates = new Track[maxTracks];
    public int Count;

    /// <summary>The entry at <see cref="Count"/> starts the chain of all the candidates' gates.</summary>
    private readonly GateCircle?[] _circles = GateCircle.Chains(maxTracks);

    /// <summary>
    /// Past a second, a prediction's variance grows as the cube of the period, and its determinant as the sixth power.
    /// A slow detector's boxes must still be cheaper to match than to leave.
    /// </summary>
    private readonly float _newTrackCost =
        settings.NewTrackCost + (framePeriodMs > 1000 ? 6 * Scalar.Log(0.001f * framePeriodMs) : 0);

    private int _staleMs;

    /// <summary>Someone at rest who has had no news since <paramref name="staleMs"/> is stale.</summary>
    public void Begin(int staleMs)
    {
        Count = 0;
        _staleMs = staleMs;
    }

    /// <summary>Offers a track, whose predicted position must be up to date.</summary>
    public void Offer(Track track)
    {
        Candidates[Count] = track;
        Count++;
    }

    public void Solve(Spot[] spots, int count, float gate)
    {
        _assignment.Begin(Count);
        for (int i = 0; i < count; i++) AddRow(spots[i], gate);
    }

    /// <summary>
    /// Matches a camera's measurements, by stature as well as place. A near gate is cheap and nearly always enough; the
    /// full one is used before any box is left to start a track.
    /// </summary>
    public void Solve(Sensor sensor)
    {
        AddRows(sensor, settings.NearGate);
        if (_assignment.Unassigned == 0 || settings.NearGate == settings.Gate) return;
        if (LeavesAStart(sensor)) AddRows(sensor, settings.Gate);
    }

    /// <summary>The track that the solution gives to a spot, if any.</summary>
    public Track? TrackOf(int spot)
    {
        int column = _assignment.ColumnOf[spot];
        return column == Assignment.None ? null : Candidates[column];
    }

    private void AddRows(Sensor sensor, float gate)
    {
        // All of a camera's outlines start from the same point.
        Measurement[] measurements = sensor.Measurements;
        float scale = UsualShare * gate, x = measurements[0].Outline.X, y = measurements[0].Outline.Y;
        for (GateCircle? circle = _circles[Count]; circle != null; circle = circle.Next)
        {
            Spot place = Candidates[circle.Column].Predicted;
            circle.X = place.X - x;
            circle.Y = place.Y - y;
            circle.Reach = scale * (place.XX + place.YY);
        }

        _assignment.Begin(Count);
        for (int i = 0, count = sensor.Count; i < count; i++)
        {
            Measurement m = measurements[i];
            if (m.HasOutline) AddRow(m, sensor, gate);
            else AddRow(m, gate);
        }
    }

    private bool LeavesAStart(Sensor sensor)
    {
        short[] columns = _assignment.ColumnOf;
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            if (columns[i] == Assignment.None && LifeSettings.StartScore <= sensor.Measurements[i].Score) return true;
        }

        return false;
    }

    private void AddRow(Spot spot, float gate)
    {
        float x = spot.X, y = spot.Y, rxx = spot.XX, ryy = spot.YY;
        Track[] candidates = Candidates;
        for (int column = Count - 1; column >= 0; column--)
        {
            // Each axis alone gives a lower bound on the distance, which rules out most pairs cheaply.
            Spot place = candidates[column].Predicted;
            float dx = x - place.X;
            if (gate * (rxx + place.XX) < dx * dx) continue;
            float dy = y - place.Y, yy = ryy + place.YY;
            if (gate * yy < dy * dy) continue;

            float xx = rxx + place.XX, xy = spot.XY + place.XY;
            float det = xx * yy - xy * xy;
            float scaledDistance = dx * (yy * dx - 2 * xy * dy) + xx * dy * dy;
            if (!(scaledDistance < gate * det && Scalar.Tiny < det)) continue;

            // ln |S| + 8 ln(1 + d² / ν), under one logarithm.
            float tail = 1 + scaledDistance / (det * TailShape);
            tail *= tail;
            tail *= tail;
            AddPair(column, Scalar.RoughLog(det * tail * tail * Unit) - LogUnit);
        }

        _assignment.EndRow();
    }

    private void AddRow(Measurement m, Sensor sensor, float gate)
    {
        Outline outline = m.Outline;
        float ax = outline.AwayX, ay = outline.AwayY, width = gate * outline.AcrossVariance;
        float far = outline.FeetRange, near = sensor.Statures.NearestRange(outline);
        for (GateCircle? circle = _circles[Count]; circle != null; circle = circle.Next)
        {
            // The distance from the line rules out most pairs cheaply, and that from its possible part most others.
            float across = circle.X * ay - circle.Y * ax;
            if (width + circle.Reach < across * across) continue;
            float along = circle.X * ax + circle.Y * ay, outside = along < near ? near - along : along - far;
            if (0 < outside && gate * outline.FeetVariance + circle.Reach < outside * outside) continue;
            float misfit = OutlineFit.Misfit(m, Candidates[circle.Column], across, along, sensor, gate);
            if (misfit < Scalar.Huge) AddPair(circle.Column, Scalar.RoughLog(misfit * Unit) - LogUnit);
        }

        _assignment.EndRow();
    }

    private void AddPair(int column, float logMisfit)
    {
        Track track = Candidates[column];
        float doubt = DoubtCost * (LifeSettings.MaxEvidence - track.Evidence);
        float cost = logMisfit - _newTrackCost + doubt;
        if (track.RestMs > 0 && track.NewsMs - _staleMs < 0) cost *= StaleShare;
        if (cost < 0 && !_assignment.AddPair(column, cost)) counters.BoxesOverCapacity++;
    }
}
