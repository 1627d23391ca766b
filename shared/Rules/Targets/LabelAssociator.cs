using MeshTrack.Cameras;
using MeshTrack.Tracking;
using MeshTrack.Tracks;

namespace MeshTrack.Targets;

/// <summary>Gives a measurement to the known target that it is labelled with, or else by assignment.</summary>
internal sealed class LabelAssociator(Tracker tracker, FilterForm form) : Associator(tracker, form)
{
    public override void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        Tracker.Life.BeginScan(sensor.Number, timeMs, timeMs, Tracker.Settings.FramePeriodMs);
        Tracker.Matcher.Begin(timeMs - Tracker.Life.StaleMs);
        for (int i = 0; i < Tracker.Tracks.Count; i++) Tracker.Matcher.Offer(Tracker.Tracks.Items[i]);
        Tracker.Matcher.Solve(sensor);
        int[]? labels = sensor.Boxes.Labels;
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            Measurement m = sensor.Measurements[i];
            int label = labels == null ? 0 : labels[m.Box];
            Track? track = label == 0 ? Tracker.Matcher.TrackOf(i) : Tracker.Tracks.Find(label);
            if (track == null) continue;
            if (Form == FilterForm.Extended) sensor.Linearise(m, track.Predicted);
            Sight(track, m, LifeSettings.HitEvidence + LifeSettings.ScoreEvidence * m.Score, timeMs);
        }
    }
}
