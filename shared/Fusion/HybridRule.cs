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
    private const int RepairMs = 8000;

    /// <summary>How often a node passes a track on toward the hop limit, in ms.</summary>
    private const int RelayMs = 240;

    /// <summary>Priors closer than this squared Mahalanobis distance agree, unless ours is much the vaguer.</summary>
    private const float AgreementDistance = 1f;
    private const float AgreementVarianceRatio = 1.5f;

    private const int RecordRoom = NodeLimits.DatagramBytes - DatagramHeader.Bytes - Gate.TrailerBytes;
    private const int SightingBytes = RecordParts.FixedBytes + CovarianceCodec.SpotBytes;
    private const int PriorBytes = RecordParts.MeanBytes + CovarianceCodec.MatrixBytes;

    private readonly Tuning _tuning;

    /// <summary>An error whose square is less than this, in m², is no outlier under any covariance.</summary>
    private readonly float _inlierReach;

    private readonly Intersection _intersection = new(2);
    private readonly Spot _spot = new();
    private readonly Gaussian _prior = new();

    // For each track: its measurements that await the update, and when its prior was last sent.
    private readonly MeasurementSum[] _sums;
    private readonly int[] _sentMs;

    /// <summary>The last look whose measurements have all been used in an update.</summary>
    private int _combinedLook;

    /// <summary>How many more priors this frame's datagram can hold, were every track sighted.</summary>
    private int _priorsLeft;

    public HybridRule(Tracker tracker)
        : base(tracker, 1)
    {
        _tuning = tracker.Tuning;
        _inlierReach = _tuning.OutlierDistance * _tuning.GroundVariance;
        _sums = new MeasurementSum[Tracks.Items.Length];
        _sentMs = new int[_sums.Length];
        for (int i = 0; i < _sums.Length; i++) _sums[i] = new MeasurementSum();
        Lane = new SightingLane(tracker, _sums);
    }

    /// <summary>Does nothing: a node's own measurement is added once the track's prior has been written.</summary>
    public override void Filter()
    {
    }

    public override int BeginRound()
    {
        _combinedLook--;
        _priorsLeft = (RecordRoom - Tracks.Count * SightingBytes) / PriorBytes;
        return FrameMs;
    }

    /// <summary>
    /// Never asks for a second datagram: a prior waits for a frame with room, and the rest is counted.
    /// </summary>
    public override bool Write(Track track, DatagramWriter writer)
    {
        Spot? sighting = track.Sighting;
        int sinceMs = FrameMs - _sentMs[track.Slot];
        MeasurementSum sum = _sums[track.Slot];
        if (sum.YY == 0) sum.TimeMs = FrameMs;
        bool written;
        if (sighting == null)
        {
            written = sinceMs >= RelayMs && IsRelayed(track) && track.Confirmed && _priorsLeft > 0
                ? WritePrior(track, 0, writer)
                : WriteMiss(track, writer);
        }
        else
        {
            // The sender weighs an outlier down, so that every node gives it the same weight.
            if (track.LocatedMs != FrameMs) Tracker.Locate(track, FrameMs);
            float ex = sighting.X - track.X, ey = sighting.Y - track.Y;
            if (_inlierReach < ex * ex + ey * ey)
            {
                float scale = track.DistanceSquared(sighting) / _tuning.OutlierDistance;
                if (1 < scale) sighting.Widen(scale);
            }

            written = sinceMs >= RepairMs && track.Confirmed && _priorsLeft > 0
                ? WritePrior(track, RecordParts.Sighting, writer)
                : writer.Add(track, RecordParts.Sighting, _prior, 0);
            Add(track, sighting, FrameMs);
        }

        if (!written) Tracker.Counters.TracksOverCapacity++;
        return true;
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.State) == RecordParts.State) Intersect(track, record.State, timeMs);
        if ((record.Parts & RecordParts.Sighting) != 0 && timeMs - track.CoveredMs >= 0)
            Add(track, record.Sighting, timeMs);
    }

    public override void Combine()
    {
        if (_combinedLook == Tracker.Life.Look) return;
        _combinedLook = Tracker.Life.Look;
        Track[] tracks = Tracks.Items;
        MeasurementSum[] sums = _sums;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            if (sums[tracks[i].Slot].YY != 0) Update(tracks[i]);
        }
    }

    protected override void Started(Track track)
    {
        // Cameras that start one person together should not all send their priors in the same frame.
        _sentMs[track.Slot] = track.TimeMs - (Tracker.Settings.Id + track.Slot) % 8 * (RepairMs / 10);
        _sums[track.Slot].Clear();
    }

    private bool WritePrior(Track track, int parts, DatagramWriter writer)
    {
        _prior.CopyFrom(track.State);
        Tracker.Move(_prior, FrameMs - track.TimeMs);
        _sentMs[track.Slot] = FrameMs;
        _priorsLeft--;
        return writer.Add(track, parts | RecordParts.State, _prior, track.Hop);
    }

    private void Add(Track track, Spot z, int timeMs)
    {
        MeasurementSum sum = _sums[track.Slot];
        int laterMs = timeMs - sum.TimeMs;
        if (sum.YY != 0 && (laterMs > _tuning.BatchMs || -laterMs > _tuning.BatchMs)) Update(track);
        if (track.LocatedMs != timeMs) Tracker.Locate(track, timeMs);
        if (!sum.Add(z, track, timeMs)) Tracker.Counters.NumericFaults++;

        // The next record of a track this vague could not be gated without this measurement.
        else if (_tuning.VagueVariance <= track.XX + track.YY) Update(track);
    }

    private void Update(Track track)
    {
        MeasurementSum sum = _sums[track.Slot];

        // Over a moment, an innovation says the same of the present state as of the past one, at half the cost.
        int lateMs = track.TimeMs - sum.TimeMs;
        if (lateMs > 0 && lateMs <= _tuning.MomentMs) lateMs = 0;
        if (sum.Take(_spot, track.State, lateMs * -0.001f)) Tracker.Update(track, _spot, track.TimeMs - lateMs);
        else Tracker.Counters.NumericFaults++;
    }

    private void Intersect(Track track, Gaussian prior, int timeMs)
    {
        bool agree = track.DistanceSquared(prior) < AgreementDistance &&
            track.XX + track.YY < AgreementVarianceRatio * (prior.XX + prior.YY);
        if (agree) return;

        // The waiting innovations are measured from the present state, so they go in first.
        if (_sums[track.Slot].YY != 0) Update(track);
        Tracker.Align(track, prior, timeMs);
        _intersection.Begin(track.State);
        _intersection.Add(track.State);
        _intersection.Add(prior);
        if (!_intersection.Finish(track.State)) Tracker.Counters.NumericFaults++;
        if (timeMs - track.CoveredMs > 0) track.CoveredMs = timeMs;
        Tracker.Locate(track, timeMs);
    }
}
