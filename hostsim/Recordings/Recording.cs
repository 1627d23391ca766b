namespace MeshTrack.Host.Recordings;

/// <summary>A site and what its cameras saw. Both lists are sorted by frame, then by camera or target.</summary>
internal sealed record Recording(Site Site, IReadOnlyList<Detection> Detections, IReadOnlyList<TruthRow>? Truth);

/// <summary>A row of <c>detections.csv</c>: one box, in pixels.</summary>
/// <param name="CaptureLag">Seconds before the frame's time that the image was taken.</param>
internal readonly record struct Detection(
    long Frame, int Camera, float Left, float Top, float Width, float Height, float Score, float CaptureLag = 0)
    : IComparable<Detection>
{
    public Point Foot => new(Left + Width / 2.0, (double)Top + Height);

    /// <summary>Orders by every column, so that the order of a file's rows cannot change a result.</summary>
    public int CompareTo(Detection other) => (Frame, Camera, Left, Top, Width, Height, Score).CompareTo(
        (other.Frame, other.Camera, other.Left, other.Top, other.Width, other.Height, other.Score));
}

/// <summary>A row of <c>truth.csv</c>: where one person really was.</summary>
internal readonly record struct TruthRow(long Frame, long Target, double X, double Y) : IComparable<TruthRow>
{
    public int CompareTo(TruthRow other) => (Frame, Target).CompareTo((other.Frame, other.Target));
}

/// <summary>A row of <c>tracks.csv</c>: one node's estimate of one person, with its position covariance.</summary>
internal readonly record struct TrackRow(
    long Frame, int Node, long Track, double X, double Y, float Vx, float Vy, float Sxx, float Sxy, float Syy)
    : IComparable<TrackRow>
{
    public int CompareTo(TrackRow other) => (Frame, Node, Track).CompareTo((other.Frame, other.Node, other.Track));

    /// <summary>The row to 0.1 mm and 1 mm/s. A file holds rows exactly, so this is what keeps it short.</summary>
    public TrackRow Rounded() => this with
    {
        X = Math.Round(X, 4),
        Y = Math.Round(Y, 4),
        Vx = MathF.Round(Vx, 3),
        Vy = MathF.Round(Vy, 3),
    };
}
