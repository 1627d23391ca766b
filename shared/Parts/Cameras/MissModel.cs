using MeshTrack.Numerics;
using static MeshTrack.Cameras.MissSettings;

namespace MeshTrack.Cameras;

/// <summary>What a camera's silence says: where it should detect people, and how often it fails to.</summary>
internal sealed class MissModel
{
    public readonly Sightlines Sightlines;

    private readonly Camera _camera;
    private readonly Viewpoint? _view;
    private readonly Projection _pixel = new();
    private float _rate = FirstMissRate, _evidence;

    public MissModel(Camera camera, Viewpoint? view)
    {
        _camera = camera;
        _view = view;
        Learn(0, 0);
        if (view != null) Sightlines = new Sightlines(view.X, view.Y, camera.Walls);
        else if (camera.HasPosition) Sightlines = new Sightlines(camera.X, camera.Y, camera.Walls);
        else if (camera.ToGround(0.5f * camera.Width, camera.Height, _pixel))
            Sightlines = new(_pixel.X, _pixel.Y, null);
        else Sightlines = new Sightlines(0, 0, null);
    }

    /// <summary>How exposed someone is who stands here and has none of these boxes.</summary>
    /// <param name="place">Where they stand.</param>
    /// <param name="boxes">The frame's boxes.</param>
    /// <param name="cell">The side of a cell in pixels if the boxes are blobs, and otherwise 0.</param>
    public Exposure ExposureAt(Spot place, BoxFrame boxes, float cell)
    {
        if (!_camera.Covers(place.X, place.Y) || !Locate(place) || !_camera.Shows(_pixel)) return Exposure.None;
        if (Sightlines.IsWalledOff(place)) return Exposure.None;
        if (_camera.IsNearEdge(place, _pixel)) return Exposure.AtEdge;
        if (!IsCovered(boxes, _pixel.X, _pixel.Y, MergingCells * cell)) return Exposure.Plain;
        return 0 < cell ? Exposure.Merged : Exposure.Covered;
    }

    /// <summary>The log-odds that someone so exposed loses by having no box.</summary>
    public float EvidenceOf(Exposure exposure) => exposure switch
    {
        Exposure.Plain => _evidence,
        Exposure.Covered => _evidence * CoveredShare,
        Exposure.Merged => _evidence * MergedShare,
        Exposure.AtEdge => _evidence * EdgeShare,
        _ => 0,
    };

    /// <summary>Learns how often the detector misses someone who is surely there, and so what a miss means.</summary>
    public void Learn(int hits, int misses)
    {
        _rate += (misses - (hits + misses) * _rate) / (MissMemory + hits + misses);
        _evidence = MissWeight * Scalar.Log(LeastMissRate + 0.9f * (1 - LeastMissRate) * _rate);
    }

    /// <summary>Finds the pixel of the body's middle, or else of its feet.</summary>
    private bool Locate(Spot place)
    {
        if (_view == null) return _camera.ToPixel(place.X, place.Y, _pixel);
        float middle = BodySettings.MiddleShare * BodySettings.UsualStature;
        return _view.Project(place.X, place.Y, middle, _pixel) && _camera.Distort(_pixel);
    }

    private static bool IsCovered(BoxFrame boxes, float u, float v, float margin)
    {
        float[] lefts = boxes.Left;
        for (int box = boxes.Filled - 1; box >= 0; box--)
        {
            float across = u - lefts[box];
            if (across < -margin || boxes.Width[box] + margin < across) continue;
            float down = v - boxes.Top[box];
            if (-margin < down && down < boxes.Height[box] + margin) return true;
        }

        return false;
    }
}
