namespace MeshTrack.Host.Recordings;

/// <summary>A site and what its cameras saw. Both lists are sorted by frame, then by camera or target.</summary>
internal sealed record Recording(Site Site, IReadOnlyList<Detection> Detections, IReadOnlyList<TruthRow>? Truth);

/// <summary>A row of <c>detections.csv</c>: one box, in pixels.</summary>
internal readonly record struct Detection(
    long Frame, int Camera, float Left, float Top, float Width, float Height, float Score);

/// <summary>A row of <c>truth.csv</c>: where one person really was.</summary>
internal readonly record struct TruthRow(long Frame, long Target, double X, double Y);

/// <summary>A row of <c>tracks.csv</c>: one node's estimate of one person, with its position covariance.</summary>
internal readonly record struct TrackRow(
    long Frame, int Node, long Track, double X, double Y, float Vx, float Vy, float Sxx, float Sxy, float Syy);
