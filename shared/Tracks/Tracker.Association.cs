using MeshTrack.Cameras;

namespace MeshTrack.Tracks;

// What one camera's look does to the tracks.
internal sealed partial class Tracker
{
    /// <summary>
    /// Gives each track its <see cref="Track.Sighting"/> among the sensor's measurements, weighs the evidence, and
    /// starts tracks from the measurements that are left. It updates no state: that is the fusion rule's step.
    /// </summary>
    public void Associate(Sensor sensor, int timeMs, bool mayStart)
    {
        Life.BeginLook(sensor.Number, timeMs, timeMs);
        Matcher.OfferAll(Tracks);
        Matcher.Solve(sensor);
        bool known = Tuning.KnownTargets, extended = Extended, trusted = sensor.Trust.IsTrusted;
        int unmatched = 0;
        for (int i = sensor.Count - 1; i >= 0; i--)
        {
            Measurement m = sensor.Measurements[i];
            Track? track = known && sensor.LabelOf(m) != 0 ? Tracks.Find(sensor.LabelOf(m)) : Matcher.TrackOf(i);
            if (track == null)
            {
                unmatched++;
                continue;
            }

            if (extended) sensor.Linearise(m, track);
            if (trusted) Sight(track, m, sensor.Number, timeMs);
            else track.Sighting = m;
        }

        if (known) return;
        Track[] tracks = Tracks.Items;
        for (int i = Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            if (track.Sighting == null && (track.OwnEvidence = sensor.MissEvidence(track)) < 0 && trusted)
            {
                Life.Miss(track, track.OwnEvidence);
            }
        }

        if (IsDue(ref sensor.CheckedMs, timeMs, Tuning.CheckMs)) CameraCheck.Run(this, sensor);
        if (!trusted) SetAside();
        else if (unmatched > 0 && mayStart) StartUnmatched(sensor, timeMs);
    }

    private void SetAside()
    {
        Counters.FramesDistrusted++;
        for (int i = 0; i < Tracks.Count; i++)
        {
            Tracks.Items[i].Sighting = null;
            Tracks.Items[i].OwnEvidence = 0;
        }
    }

    private void StartUnmatched(Sensor sensor, int timeMs)
    {
        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            if (Matcher.TrackOf(i) != null || m.Score < Tuning.StartScore) continue;
            Track? track = StartAt(NewId(), m, timeMs);
            if (track != null) Sight(track, m, sensor.Number, timeMs);
        }
    }

    private void Sight(Track track, Measurement m, int camera, int timeMs)
    {
        float stature = track.Statures[camera];
        if (m.Stature != 0)
            track.Statures[camera] = stature + (m.Stature - stature) * (stature == 0 ? 1 : Tuning.StatureRate);
        track.Sighting = m;
        track.PairedLook = Life.Look;
        Life.Hit(track, track.OwnEvidence = Tuning.HitEvidence + Tuning.ScoreEvidence * m.Score, 0, timeMs);
    }
}
