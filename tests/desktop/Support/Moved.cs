using MathNet.Numerics.LinearAlgebra;
using MeshTrack.Host.Recordings;

namespace MeshTrack.Tests.Support;

/// <summary>Restates cameras and recordings in other floor coordinates.</summary>
internal static class Moved
{
    /// <summary>The camera that calls (a x + b y + c, d x + e y + f) the place that was (x, y).</summary>
    public static SiteCamera Floor(SiteCamera camera, params double[] affine)
    {
        var change = Matrix<double>.Build.DenseOfRowMajor(3, 3, [.. affine, 0, 0, 1]);
        var homography = Matrix<double>.Build.DenseOfRowMajor(3, 3, camera.Homography) * change.Inverse();
        return camera with { Homography = homography.ToRowMajorArray() };
    }

    public static Recording Origin(Recording recording, double x, double y)
    {
        var (site, area) = (recording.Site, recording.Site.Area);
        var cameras = site.Cameras.Select(camera => Floor(camera, 1, 0, x, 0, 1, y) with
        {
            Position = new Point(camera.Position.Value.X + x, camera.Position.Value.Y + y),
        });
        area = new Area(area.XMin + x, area.YMin + y, area.XMax + x, area.YMax + y);
        return new Recording(
            site with { Area = area, Cameras = [.. cameras] },
            recording.Detections,
            [.. recording.Truth.Select(row => row with { X = row.X + x, Y = row.Y + y })]);
    }
}
