using MeshTrack.Cameras;
using MeshTrack.Tracks;

namespace MeshTrack.Tracking;

/// <summary>
/// Compares a camera's scan with the people whom other cameras see. Small errors teach the sensor where feet are and
/// how often it misses; large ones count against its <see cref="CameraTrust"/>.
/// </summary>
internal static class CameraCheck
{
    /// <summary>Runs once every track has its sighting or its miss, and before any state is updated.</summary>
    public static void Run(Tracker tracker, Sensor sensor, int timeMs)
    {
        sensor.Fixtures.Age(timeMs);
        if (sensor.IsDim) return;
        bool isTrusted = sensor.Trust.IsTrusted;
        int explained = 0, agreements = 0, disagreements = 0, misses = 0, unseen = 0, disputed = 0;
        for (int i = tracker.Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracker.Tracks.Items[i];
            Measurement? m = track.Sighting;
            long others = tracker.Life.OthersWhoSee(track);
            if (others == 0 && m != null && IsDisputed(track, tracker.Life, timeMs)) disputed++;
            if (others == 0 || !track.Confirmed) continue;

            // Of two cameras that differ either may be wrong, so it takes two others to doubt one. One can clear it.
            bool isWitnessed = !isTrusted || (others & (others - 1)) != 0;
            if (m == null)
            {
                if (isWitnessed && track.OwnEvidence < 0) misses++;
                else if (isWitnessed && sensor.ExposureAt(track.Predicted) != Exposure.None) unseen++;
                if (isTrusted && track.RestMs == 0 && sensor.Misses.IsPlain(track.OwnEvidence))
                    sensor.Misses.Sightlines.NoteMiss(track.Predicted);
                continue;
            }

            explained++;
            sensor.Learn(m, track.Predicted, isWitnessed);
            if (!isWitnessed) continue;
            if (track.Predicted.DistanceSquared(m) < CameraTrust.AgreementDistance) agreements++;
            else disagreements++;
        }

        // A miss alone may be a weak detector's. A miss beside a box that nobody else explains is a displaced box.
        int displaced = Fewer(misses, sensor.Count - explained);

        // A turned camera soon takes the places where it misses people to be behind a wall. But a wall would not also
        // make it see walkers whom the others miss.
        int misplaced = Fewer(misses + unseen, disputed);
        sensor.Trust.Judge(agreements, disagreements + (displaced < misplaced ? misplaced : displaced));
        if (isTrusted) sensor.Misses.Learn(agreements + disagreements, misses);
    }

    private static bool IsDisputed(Track track, TrackLife life, int timeMs) =>
        track.RestMs == 0 && timeMs - track.MissedInSightMs <= life.PatienceMs;

    private static int Fewer(int a, int b) => a < b ? a : b;
}
