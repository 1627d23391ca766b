using System;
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

    private readonly Assignment _assignment =
        new(maxSpots, maxTracks, maxSpots * (maxTracks < PairsPerSpot ? maxTracks : PairsPerSpot));

    private readonly Track[] _candidates = new Track[maxTracks];
    private int _count;

    public void Begin() => _count = 0;

    /// <summary>Offers a track, whose predicted position must be up to date.</summary>
    public void Offer(Track track) => _candidates[_count++] = track;

    /// <summary>Begins with every track offered.</summary>
    public void OfferAll(TrackTable tracks) => Array.Copy(tracks.Items, _candidates, _count = tracks.Count);

    public void Solve(Spot[] spots, int count, float gate)
    {
        _assignment.Begin(_count);
        for (int i = 0; i < count; i++)
        {
            AddPairs(spots[i], gate);
            _assignment.EndRow();
        }
    }

    /// <summary>The track that <see cref="Solve"/> gave to a spot, if any.</summary>
    public Track? TrackOf(int spot)
    {
        int column = _assignment.ColumnOf[spot];
        return column == Assignment.None ? null : _candidates[column];
    }

    private void AddPairs(Spot spot, float gate)
    {
        float x = spot.X, y = spot.Y, rxx = spot.XX, ryy = spot.YY;
        Track[] candidates = _candidates;
        for (int column = _count - 1; column >= 0; column--)
        {
            // Each axis alone gives a lower bound on the distance, which rules out most pairs cheaply.
            Track track = candidates[column];
            float dx = x - track.X, xx = rxx + track.XX;
            if (gate * xx < dx * dx) continue;
            float dy = y - track.Y, yy = ryy + track.YY;
            if (gate * yy < dy * dy) continue;

            float xy = spot.XY + track.XY;
            float det = xx * yy - xy * xy;
            float scaledDistance = dx * (yy * dx - 2 * xy * dy) + xx * dy * dy;
            if (!(scaledDistance < gate * det && Scalar.Tiny < det)) continue;

            // ln |S| + 8 ln(1 + d² / ν), under one logarithm.
            float tail = 1 + scaledDistance / (det * tuning.TailShape);
            tail *= tail;
            tail *= tail;
            float cost = Scalar.Log(det * tail * tail) - tuning.NewTrackCost +
                tuning.DoubtCost * (tuning.MaxEvidence - track.Evidence);
            if (cost < 0 && !_assignment.AddPair(column, cost)) counters.BoxesOverCapacity++;
        }
    }
}
