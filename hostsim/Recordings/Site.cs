namespace MeshTrack.Host.Recordings;

/// <summary>A floor and its cameras, as <c>site.json</c> gives them. Lengths are metres.</summary>
internal sealed record Site(string Name, double Fps, Area Area, IReadOnlyList<SiteCamera> Cameras);

/// <summary>A point on the floor.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other) => double.Hypot(X - other.X, Y - other.Y);
}

/// <summary>The part of the floor in which tracks are scored.</summary>
internal readonly record struct Area(double XMin, double YMin, double XMax, double YMax)
{
    public bool Contains(double x, double y) => XMin <= x && x <= XMax && YMin <= y && y <= YMax;
}

/// <summary>One camera. The homography is nine numbers by rows, ground to pixel, at any scale.</summary>
/// <param name="Range">Metres from <paramref name="Position"/> within which its detector works.</param>
internal sealed record SiteCamera(
    int Id, int Width, int Height, IReadOnlyList<double> Homography, Point? Position = null, double? Range = null);
