using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>
/// MeshTrack's own rule. A node broadcasts each new measurement, which every neighbour adds exactly once: in one hop
/// that is the central filter. Now and then it also sends its prior, which repairs what loss has done and carries the
/// track to the hop limit. Priors are fused by covariance intersection, so nothing in them is counted twice.
/// </summary>
internal sealed class HybridRule : FusionRule
{
    /// <summary>How often a camera sends its prior of someone it sees, in ms.</summary>
    private const int RepairMs = 2000;

    /// <summary>How often a node passes a track on toward the hop limit, in ms.</summary>
    private const int RelayMs = 240;

    /// <summary>Priors closer than this squared Mahalanobis distance agree, unless ours is much the vaguer.</summary>
    private const float AgreementDistance = 1f;
    private const float AgreementVarianceRatio = 1.5f;

    private readonly Tuning _tuning;
    private readonly Intersection _intersection = new(2);
    private readonly Spot _spot = new();
    private readonly Gaussian _prior = new();

    // For each track: its measurements that await the update; when its prior was last sent; and the time up to which
    // a neighbour's prior may have brought in measurements that are still on their way.
    private readonly MeasurementSum[] _sums;
    private readonly int[] _sentMs;
    private readonly int[] _coveredMs;

    public HybridRule(Tracker tracker)
        : base(tracker, 1)
    {
        _tuning = tracker.Tuning;
        _sums = new MeasurementSum[Tracks.Items.Length];
        _sentMs = new int[_sums.Length];
        _coveredMs = new int[_sums.Length];
        for (int i = 0; i < _sums.Length; i++) _sums[i] = new MeasurementSum();
    }

    /// <summary>Does nothing: a node's own measurement is added once its prior has been written.</summary>
    public override void Filter()
    {
    }

    public override int BeginRound() => FrameMs;

    public override bool Write(Track track, DatagramWriter writer)
    {
        Spot? sighting = track.Sighting;
        int parts = sighting == null ? 0 : RecordParts.Sighting;
        if (FrameMs - _sentMs[track.Slot] >= (sighting == null ? RelayMs : RepairMs) && track.Confirmed &&
            (sighting != null || IsRelayed(track)))
        {
            parts |= RecordParts.State;
            _prior.CopyFrom(track.State);
            Tracker.Move(_prior, FrameMs - track.TimeMs);
        }

        if (parts == 0) return WriteMiss(track, writer);
        if (!writer.Add(track, parts, _prior, track.Hop)) return false;
        if (parts != RecordParts.Sighting) _sentMs[track.Slot] = FrameMs;
        if (sighting != null) Add(track, sighting, FrameMs, track.DistanceSquared(sighting));
        return true;
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.State) == RecordParts.State) Intersect(track, record.State, timeMs);
        if ((record.Parts & RecordParts.Sighting) == 0 || timeMs - _coveredMs[track.Slot] < 0) return;
        Add(track, record.Sighting, timeMs, record.DistanceSquared);
    }

    public override void Combine()
    {
        Track[] tracks = Tracks.Items;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            if (_sums[tracks[i].Slot].Count != 0) Update(tracks[i]);
        }
    }

    protected override void Started(Track track)
    {
        // Cameras that start one person together should not all send their priors in the same frame.
        _sentMs[track.Slot] = track.TimeMs - (Tracker.Settings.Id + track.Slot) % 8 * (RepairMs / 10);
        _coveredMs[track.Slot] = track.TimeMs - NodeLimits.LatenessMs;
        _sums[track.Slot].Count = 0;
    }

    private void Add(Track track, Spot z, int timeMs, float distanceSquared)
    {
        MeasurementSum sum = _sums[track.Slot];
        if (timeMs != sum.FirstMs && sum.Count != 0)
        {
            int apartMs = timeMs - sum.FirstMs;
            if (apartMs > _tuning.BatchMs || -apartMs > _tuning.BatchMs) Update(track);
        }

        float scale = distanceSquared / _tuning.OutlierDistance;
        if (!sum.Add(z, scale < 1 ? 1 : scale, timeMs, track.State)) Tracker.Counters.NumericFaults++;

        // The next record of a track this vague could not be gated without this measurement.
        else if (_tuning.VagueRatio * z.XX < track.XX) Update(track);
    }

    private void Update(Track track)
    {
        if (_sums[track.Slot].Take(_spot, track.State, out int timeMs)) Tracker.Update(track, _spot, timeMs, 0);
        else Tracker.Counters.NumericFaults++;
    }

    private void Intersect(Track track, Gaussian prior, int timeMs)
    {
        _spot.SetPosition(prior);
        bool agree = track.DistanceSquared(_spot) < AgreementDistance &&
            track.XX + track.YY < AgreementVarianceRatio * (prior.XX + prior.YY);
        if (agree) return;

        // Measurements older than the prior may be in it already, so they go in before the intersection, not after.
        MeasurementSum sum = _sums[track.Slot];
        if (sum.Count != 0 && sum.FirstMs - timeMs < 0) Update(track);
        Tracker.Advance(track, timeMs);
        Tracker.Move(prior, track.TimeMs - timeMs);
        _intersection.Begin(track.State);
        _intersection.Add(track.State);
        _intersection.Add(prior);
        if (!_intersection.Finish(track.State)) Tracker.Counters.NumericFaults++;
        if (timeMs - _coveredMs[track.Slot] > 0) _coveredMs[track.Slot] = timeMs;
        Tracker.Locate(track, timeMs);
    }
}
