using MeshTrack.Cameras;
using MeshTrack.Numerics;
using MeshTrack.Tracks;

namespace MeshTrack.Tracking;

/// <summary>
/// Compares a camera's scan with the people whom other cameras see. Small errors teach the sensor where feet are and
/// how often it misses; large ones count against its <see cref="CameraTrust"/>.
/// </summary>
internal static class CameraCheck
{
    /// <summary>A knock leaves ranges within this share, and turns by an angle with at least this cosine.</summary>
    private const float AsFarShare = 0.08f, TurnCosine = 0.8f;

    /// <summary>Runs once every track has its sighting or its miss, and before any state is updated.</summary>
    public static void Run(Tracker tracker, Sensor sensor, int timeMs)
    {
        sensor.Fixtures.Age(timeMs);

        // With more boxes than it has room for, a camera seems to miss people.
        if (sensor.IsDim || sensor.Count == sensor.Measurements.Length) return;
        bool isTrusted = sensor.Trust.IsTrusted;
        int explained = 0, agreements = 0, disagreements = 0, misses = 0, walkersMissed = 0, turned = 0;
        for (int i = tracker.Tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracker.Tracks.Items[i];
            Measurement? m = track.Sighting;
            long others = tracker.Life.OthersWhoSee(track);
            if (others == 0 || !track.Confirmed) continue;

            // Of two cameras that differ either may be wrong, so it takes two others to doubt one. One can clear it.
            bool isWitnessed = !isTrusted || (others & (others - 1)) != 0;
            if (m == null)
            {
                Exposure exposure = sensor.ExposureAt(track.Predicted);
                if (exposure == Exposure.None) continue;
                if (isWitnessed && track.OwnEvidence < 0) misses++;
                if (isWitnessed && HasBoxAsFar(tracker, sensor, track.Predicted)) turned++;
                if (track.RestMs > 0 || track.OwnEvidence == 0) continue;
                if (isWitnessed) walkersMissed++;
                if (isTrusted && exposure == Exposure.Plain) sensor.Misses.Sightlines.NoteMiss(track.Predicted);
                continue;
            }

            explained++;
            sensor.Learn(m, track.Predicted, isWitnessed);
            if (!isWitnessed) continue;
            if (track.Predicted.DistanceSquared(m) < CameraTrust.AgreementDistance) agreements++;
            else disagreements++;
        }

        // A miss alone may be a weak detector's. A walker's miss beside a box that nobody else explains is a displaced
        // box, and counts twice more if a turn would have put it there.
        sensor.Trust.Judge(agreements, disagreements + Fewer(walkersMissed, sensor.Count - explained) + 2 * turned);
        if (isTrusted) sensor.Misses.Learn(agreements + disagreements, misses);
    }

    /// <summary>
    /// True when a box that nobody else explains is as far from the camera as a place. A turned camera soon takes the
    /// places where it misses people to be behind a wall, but a wall would not put their boxes to one side of them.
    /// </summary>
    private static bool HasBoxAsFar(Tracker tracker, Sensor sensor, Spot place)
    {
        for (int i = 0; i < sensor.Count; i++)
        {
            Measurement m = sensor.Measurements[i];
            Track? track = tracker.Matcher.TrackOf(i);
            if (!m.HasOutline || (track != null && tracker.Life.OthersWhoSee(track) != 0)) continue;
            Outline line = m.Outline;
            float range = Scalar.Length(place.X - line.X, place.Y - line.Y);
            bool isAsFar = Scalar.Abs(range - line.FeetRange) < AsFarShare * range;
            if (isAsFar && TurnCosine * range < line.RangeOf(place)) return true;
        }

        return false;
    }

    private static int Fewer(int a, int b) => a < b ? a : b;
}
