using MeshTrack.Host.Recordings;

namespace MeshTrack.Host.Simulation.Networks;

/// <summary>
/// A replay from one reported frame up to the next: what the cameras capture in it, and what comes of that.
/// </summary>
/// <param name="phases">Cameras capture in this many groups, a frame apart.</param>
internal sealed class Period(int cameras, int phases, Deployment deployment)
{
    public long Frame { get; private set; }

    /// <summary>The time that tracks are reported for.</summary>
    public long StartMicros { get; private set; }

    /// <summary>The time at which they are reported.</summary>
    public long EndMicros { get; private set; }

    /// <summary>When each phase captures. The recording may end before the last.</summary>
    public List<long> CaptureMicros { get; } = [];

    /// <summary>By the camera's place in the site.</summary>
    public Buckets<Detection> Boxes { get; } = new(cameras);

    /// <summary>By the tracker's place.</summary>
    public Buckets<TrackRow> Rows { get; } = new(cameras);

    /// <summary>All traffic up to the period's end.</summary>
    public Traffic Traffic { get; set; }

    public void Begin(long frame, long startMicros, long endMicros)
    {
        (Frame, StartMicros, EndMicros, Traffic) = (frame, startMicros, endMicros, default);
        CaptureMicros.Clear();
        Boxes.Clear();
        Rows.Clear();
    }

    public long? CaptureMicrosOf(int camera) =>
        camera % phases < CaptureMicros.Count ? CaptureMicros[camera % phases] : null;

    public IEnumerable<int> CamerasOf(int phase)
    {
        for (int camera = phase; camera < cameras; camera += phases) yield return camera;
    }

    /// <summary>Fills a frame with a camera's boxes, and gives how long before the frame it captured them.</summary>
    public int Capture(int camera, BoxFrame frame)
    {
        float lag = 0;
        frame.Clear();
        foreach (var box in Boxes[camera])
        {
            frame.Add(box.Left, box.Top, box.Width, box.Height, box.Score);
            lag = box.CaptureLag;
        }
        return (int)MathF.Round(1000 * lag);
    }

    public void Note(int tracker, int id, ReadOnlySpan<TrackReport> tracks)
    {
        foreach (var track in tracks) Rows.Add(tracker, deployment.RowOf(Frame, id, track));
    }
}
