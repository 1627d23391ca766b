namespace MeshTrack.Host.Simulation.Networks;

/// <summary>Trackers that keep one time: a network of nodes, or the central reference.</summary>
internal interface ITrackers : IReplayTarget
{
    Traffic Traffic { get; }

    /// <summary>Lets everything happen that is due before a time.</summary>
    void RunUntil(long micros);

    /// <summary>Hands over a frame that the camera at this place in the site captured a while ago.</summary>
    void Observe(int camera, BoxFrame boxes, int delayMs = 0);

    /// <summary>One tracker's confirmed tracks at a time, valid until its next report.</summary>
    ReadOnlySpan<TrackReport> Report(int tracker, long micros);

    void IReplayTarget.Play(IReadOnlyList<Period> periods, BoxFrame boxes, CancellationToken cancel)
    {
        foreach (var period in periods)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var (phase, micros) in period.CaptureMicros.Index())
            {
                RunUntil(micros);
                foreach (int camera in period.CamerasOf(phase)) Observe(camera, boxes, period.Capture(camera, boxes));
            }

            RunUntil(period.EndMicros);
            foreach (var (tracker, id) in Ids.Index()) period.Note(tracker, id, Report(tracker, period.StartMicros));
            period.Traffic = Traffic;
        }
    }
}
