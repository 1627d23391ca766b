using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Protocol;
using MeshTrack.Tracks;
using static MeshTrack.Fusion.HybridSettings;

namespace MeshTrack.Fusion;

/// <summary>
/// MeshTrack's own rule. A node broadcasts each new measurement, which every neighbour adds exactly once: in one hop
/// that is the central filter. Now and then it also sends its prior, which repairs what loss has done and carries the
/// track to the hop limit. Priors are fused by covariance intersection, so nothing in them is counted twice.
/// </summary>
internal sealed class HybridRule : FusionRule
{
    private const int LongestRecordBytes =
        RecordParts.FixedBytes + CovarianceCodec.SpotBytes + RecordParts.MeanBytes + CovarianceCodec.MatrixBytes;

    /// <summary>An error whose square is less than this, in m², is no outlier under any covariance.</summary>
    private readonly float _inlierReach;

    private readonly Intersection _intersection = new(2);
    private readonly Spot _spot = new();
    private readonly Moments _prior = new();

    // For each track: its measurements that await the update, and when its prior was last sent.
    private readonly MeasurementSum[] _sums;
    private readonly int[] _sentMs;

    /// <summary>True while measurements await the update, which takes them all to be of one time.</summary>
    private bool _isBatchOpen;
    private int _batchMs;

    /// <summary>Tracks are relayed together. One that came alone could be taken for its neighbour.</summary>
    private readonly Chore _relay = new(RelayMs);
    private bool _isRelayTurn;

    public HybridRule(RuleContext context)
        : base(context, 1)
    {
        _inlierReach = Tracker.Model.OutlierDistance * Tracker.Model.Boxes.GroundVariance;
        _sums = new MeasurementSum[Tracks.Items.Length];
        _sentMs = new int[_sums.Length];
        for (int i = 0; i < _sums.Length; i++) _sums[i] = new MeasurementSum();
    }

    /// <summary>Does nothing: a node's own measurement is added once the track's prior has been written.</summary>
    public override void Filter()
    {
    }

    public override int BeginRound()
    {
        _isRelayTurn = _relay.Take(FrameMs);
        BeginDatagram(FrameMs);
        return FrameMs;
    }

    public override bool Write(Track track, DatagramWriter writer)
    {
        Spot? sighting = track.Sighting;
        if (sighting != null) return WriteSeen(track, sighting, writer);
        if (_isRelayTurn && track.Confirmed && IsRelayed(track)) return WritePrior(track, 0, writer);
        return WriteMiss(track, writer);
    }

    public override void BeginDatagram(int timeMs)
    {
        int laterMs = timeMs - _batchMs;
        if (laterMs < -BatchMs || BatchMs < laterMs) Combine();
        if (!_isBatchOpen) _batchMs = timeMs;
        _isBatchOpen = true;
    }

    public override void Fuse(Track track, TrackRecord record, Neighbour sender, int timeMs)
    {
        if ((record.Parts & RecordParts.State) == RecordParts.State) Intersect(track, record.State, timeMs);
        if ((record.Parts & RecordParts.Sighting) == 0 || SentMs - track.CoveredMs < 0) return;
        if (!_sums[track.Slot].Add(record, track.State, timeMs - track.TimeMs)) Tracker.Counters.NumericFaults++;
    }

    /// <summary>A track this vague would take anyone's record, were its measurements left waiting.</summary>
    public override void BeforeMatching()
    {
        Track[] tracks = Tracks.Items;
        float vague = Targets.Fusion.VagueVariance;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            if (vague <= track.State.XX + track.State.YY) UseSum(track);
        }
    }

    public override void Combine()
    {
        if (!_isBatchOpen) return;
        _isBatchOpen = false;
        Track[] tracks = Tracks.Items;
        MeasurementSum[] sums = _sums;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            MeasurementSum sum = sums[track.Slot];
            if (sum.YY != 0) Estimator.Update(track, sum, _batchMs);
        }
    }

    protected override void Started(Track track)
    {
        // Cameras that start one person together should not all send their priors in the same frame.
        _sentMs[track.Slot] = track.TimeMs - (Tracker.Settings.Node + track.Slot) % 8 * (RepairMs / 10);
        _sums[track.Slot].Clear();
    }

    private bool WriteSeen(Track track, Spot sighting, DatagramWriter writer)
    {
        // Writing a sighting also adds it to the track, so that must not begin unless it will fit.
        if (writer.Length + LongestRecordBytes > writer.Capacity) return false;

        // The sender weighs an outlier down, so that every node gives it the same weight.
        float ex = sighting.X - track.Predicted.X, ey = sighting.Y - track.Predicted.Y;
        if (_inlierReach < ex * ex + ey * ey)
        {
            float scale = track.Predicted.DistanceSquared(sighting) / Tracker.Model.OutlierDistance;
            if (1 < scale) sighting.Widen(scale);
        }

        // A late camera's sighting is older than what it has heard from others, so it must relay that too.
        bool relays = _isRelayTurn && track.SeenMs - FrameMs > RelayMs && IsRelayed(track);
        if (relays || IsRepairDue(track)) WritePrior(track, RecordParts.Sighting, writer);
        else writer.Add(track, RecordParts.Sighting, _prior, 0);
        if (!_sums[track.Slot].Add(sighting, track.State, FrameMs - track.TimeMs)) Tracker.Counters.NumericFaults++;
        return true;
    }

    private bool IsRepairDue(Track track)
    {
        // A prior that was sent 25 days ago seems to lie ahead.
        int sinceMs = FrameMs - _sentMs[track.Slot];
        return (sinceMs >= RepairMs || sinceMs < -NodeLimits.LeadMs) && track.Confirmed;
    }

    private bool WritePrior(Track track, int parts, DatagramWriter writer)
    {
        _prior.CopyFrom(track.State);

        // A late node's state lies ahead of its frame. The receiver adds the noise of that span as it comes forward.
        int byMs = FrameMs - track.TimeMs;
        if (byMs < 0) Motion.Predict(_prior, byMs * 0.001f, 0);
        else Estimator.Move(_prior, byMs);
        if (!writer.Add(track, parts | RecordParts.State, _prior, track.Hop)) return false;
        _sentMs[track.Slot] = FrameMs;
        return true;
    }

    private void UseSum(Track track)
    {
        if (_sums[track.Slot].YY != 0) Estimator.Update(track, _sums[track.Slot], _batchMs);
    }

    private void Intersect(Track track, Moments prior, int timeMs)
    {
        _spot.SetPosition(prior);
        bool agree = Estimator.DistanceSquared(track, _spot, timeMs) < AgreementDistance &&
            track.Predicted.XX + track.Predicted.YY < AgreementVarianceRatio * (prior.XX + prior.YY);
        if (agree) return;

        // The waiting innovations are measured from the present state, so they go in first.
        UseSum(track);
        Estimator.Align(track, prior, timeMs);
        _intersection.Begin(track.State);
        _intersection.Add(track.State);
        _intersection.Add(prior);
        if (!_intersection.Finish(track.State)) Tracker.Counters.NumericFaults++;
        if (SentMs - track.CoveredMs > 0) track.CoveredMs = SentMs;
    }
}
