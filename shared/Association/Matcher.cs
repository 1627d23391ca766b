using System;
using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;

namespace MeshTrack.Association;

/// <summary>
/// Pairs spots with tracks, one to one: a camera's measurements, or the tracks that a neighbour calls by other ids.
/// The cost is twice the negative log-likelihood under a Student's t, since real errors have heavy tails.
/// </summary>
internal sealed class Matcher(int maxSpots, int maxTracks, Tuning tuning, NodeCounters counters)
{
    /// <summary>Room for this many tracks in each spot's gate, on average.</summary>
    private const int PairsPerSpot = 24;

    /// <summary>Below 1, so that a stature that fits speaks for a pair, and an unknown one is neutral.</summary>
    private const float UsualStatureTerm = 0.8f;

    private readonly Assignment _assignment =
        new(maxSpots, maxTracks, maxSpots * (maxTracks < PairsPerSpot ? maxTracks : PairsPerSpot));

    private readonly Track[] _candidates = new Track[maxTracks];
    private int _count, _camera;
    private float _statureSpread;

    public void Begin() => _count = 0;

    /// <summary>Offers a track, whose predicted position must be up to date.</summary>
    public void Offer(Track track) => _candidates[_count++] = track;

    /// <summary>Begins with every track offered.</summary>
    public void OfferAll(TrackTable tracks) => Array.Copy(tracks.Items, _candidates, _count = tracks.Count);

    public void Solve(Spot[] spots, int count, float gate)
    {
        _assignment.Begin(_count);
        for (int i = 0; i < count; i++) AddRow(spots[i], gate, 0);
    }

    /// <summary>
    /// Matches a camera's measurements, by stature as well as place. A near gate is cheap and nearly always enough; the
    /// full one is used before any box is left to start a track.
    /// </summary>
    public void Solve(Sensor sensor)
    {
        _statureSpread = tuning.StatureTail * sensor.StatureVariance;
        _camera = sensor.Number;
        Measurement[] measurements = sensor.Measurements;
        int count = sensor.Count;
        for (float gate = tuning.NearGate; ; gate = tuning.Gate)
        {
            _assignment.Begin(_count);
            for (int i = 0; i < count; i++) AddRow(measurements[i], gate, measurements[i].Stature);
            if (gate == tuning.Gate || !LeavesAStart(measurements, count)) return;
        }
    }

    /// <summary>The track that the solution gives to a spot, if any.</summary>
    public Track? TrackOf(int spot)
    {
        int column = _assignment.ColumnOf[spot];
        return column == Assignment.None ? null : _candidates[column];
    }

    private bool LeavesAStart(Measurement[] measurements, int count)
    {
        short[] columns = _assignment.ColumnOf;
        for (int i = 0; i < count; i++)
        {
            if (columns[i] == Assignment.None && tuning.StartScore <= measurements[i].Score) return true;
        }

        return false;
    }

    private void AddRow(Spot spot, float gate, float stature)
    {
        float x = spot.X, y = spot.Y, rxx = spot.XX, ryy = spot.YY;
        Track[] candidates = _candidates;
        for (int column = _count; --column >= 0;)
        {
            // Each axis alone gives a lower bound on the distance, which rules out most pairs cheaply.
            Track track = candidates[column];
            float dx = x - track.X;
            if (gate * (rxx + track.XX) < dx * dx) continue;
            float dy = y - track.Y, yy = ryy + track.YY;
            if (gate * yy < dy * dy) continue;

            float xx = rxx + track.XX, xy = spot.XY + track.XY;
            float det = xx * yy - xy * xy;
            float scaledDistance = dx * (yy * dx - 2 * xy * dy) + xx * dy * dy;
            if (!(scaledDistance < gate * det && Scalar.Tiny < det)) continue;

            // ln |S| + 8 ln(1 + d² / ν) + 4 ln(the change of stature's term), under one logarithm.
            float tail = 1 + scaledDistance / (det * tuning.TailShape);
            tail *= tail;
            float usual = track.Statures[_camera];
            if (stature != 0 && Scalar.Tiny < usual)
            {
                float change = stature / usual - 1;
                change = change * change / _statureSpread;
                tail *= UsualStatureTerm + (change < tuning.StatureCap ? change : tuning.StatureCap);
            }

            tail *= tail;
            float cost = Scalar.Log(det * tail * tail) - tuning.NewTrackCost +
                tuning.DoubtCost * (tuning.MaxEvidence - track.Evidence);
            if (cost < 0 && !_assignment.AddPair(column, cost)) counters.BoxesOverCapacity++;
        }

        _assignment.EndRow();
    }
}
