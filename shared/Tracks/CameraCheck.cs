using MeshTrack.Cameras;

namespace MeshTrack.Tracks;

/// <summary>
/// Compares a camera's boxes with the people whom other cameras have seen since its last look. Small errors teach its
/// <see cref="FootModel"/>; large ones count against its <see cref="CameraTrust"/>.
/// </summary>
internal static class CameraCheck
{
    /// <summary>Runs once the matcher has been solved for the sensor's measurements, and before any is used.</summary>
    public static void Run(Tracker tracker, Sensor sensor)
    {
        int agreements = 0, disagreements = 0, unexplained = 0;
        for (int i = 0; i < sensor.Count; i++)
        {
            Track? track = tracker.Matcher.TrackOf(i);
            int others = track != null && track.Confirmed ? tracker.Life.HitsSince(track, sensor.LastLook) : 0;
            if (others == 0)
            {
                unexplained++;
                continue;
            }

            Measurement m = sensor.Measurements[i];
            if (sensor.Trust.IsTrusted) sensor.Learn(m, track!);
            if (!AreSeveral(others)) continue;
            if (track!.DistanceSquared(m) < tracker.Tuning.AgreementDistance) agreements++;
            else disagreements++;
        }

        // A miss alone may be a weak detector's. A miss beside a box that nobody else explains is a displaced box.
        for (int i = 0; unexplained > 0 && i < tracker.Tracks.Count; i++)
        {
            Track track = tracker.Tracks.Items[i];
            if (!AreSeveral(tracker.Life.HitsSince(track, sensor.LastLook)) || IsMatched(tracker, sensor, track)) continue;
            if (sensor.MissEvidence(track) == 0) continue;
            unexplained--;
            disagreements++;
        }

        sensor.Trust.Note(agreements, disagreements);
    }

    private static bool AreSeveral(int bits) => (bits & (bits - 1)) != 0;

    private static bool IsMatched(Tracker tracker, Sensor sensor, Track track)
    {
        for (int i = 0; i < sensor.Count; i++)
        {
            if (tracker.Matcher.TrackOf(i) == track) return true;
        }

        return false;
    }
}
