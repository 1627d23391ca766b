using MeshTrack.Numerics;
using static MeshTrack.Cameras.BodySettings;

namespace MeshTrack.Cameras;

/// <summary>
/// Reads a box as the outline of an upright body, however the camera is turned. The ray through the box's middle gives
/// the upright plane that the body stands in. In that plane the rays through the box's two ends touch its feet and its
/// head. The result is an <see cref="Outline"/>, whose range is settled once it is known whose box it is.
/// </summary>
internal sealed class BodyModel : BoxModel
{
    /// <summary>The range of a box whose lowest edge lies above the horizon, in m.</summary>
    private const float Horizon = 200;

    /// <summary>A ray that falls more steeply than this passes the shoulders further out than the head.</summary>
    private const float SteepFall = (1 - ShoulderShare) * UsualStature / (ShoulderRadius - TopRadius);

    /// <summary>A whole body's box is about this share as wide as it is long.</summary>
    private const float UsualShape = 0.3f;

    /// <summary>This camera's boxes are this many m wide, where a body does not lean.</summary>
    public float Girth = FirstGirth;

    private readonly Viewpoint _view;
    private readonly BoxNoise _noise;
    private readonly ImageAxis _u, _v;

    /// <summary>The ray of the pixel (0, 0).</summary>
    private readonly float _cornerX, _cornerY, _cornerZ;

    public BodyModel(Camera camera, Viewpoint view, BoxNoise noise)
        : base(camera, new BoxBias(0, 0))
    {
        _view = view;
        _noise = noise;
        float[] rays = view.Rays();
        _u = new ImageAxis(rays[0], rays[1], rays[2], view.Uz, camera.Width);
        _v = new ImageAxis(rays[3], rays[4], rays[5], view.Vz, camera.Height);
        _cornerX = rays[6];
        _cornerY = rays[7];
        _cornerZ = rays[8];
    }

    public override bool Measure(BoxFrame boxes, int box, Measurement m)
    {
        ImageAxis u = _u, v = _v;
        u.Read(boxes.Left[box], boxes.Width[box]);
        v.Read(boxes.Top[box], boxes.Height[box]);
        if (Camera.RadialDistortion != 0 && !Undistort()) return false;

        // How fast a point moves along each axis as it rises. The body lies along the faster.
        float upU = u.Up - u.Middle * _view.Wz, upV = v.Up - v.Middle * _view.Wz;
        return upV * upV < upU * upU ? Measure(v, u, upV, upU, m) : Measure(u, v, upU, upV, m);
    }

    public override bool Compare(BoxFrame boxes, Measurement m, Spot place, out float across, out float down)
    {
        Outline outline = m.Outline;
        float aside = -outline.AcrossOf(place);
        float nearer = outline.RangeOf(place) - outline.FeetRange;
        across = (m.Hand < 0 ? -aside : aside) / UsualStature;
        down = m.ShowsFeet ? nearer * (outline.FeetFall < 1 ? outline.FeetFall : 1) / UsualStature : 0;
        return !m.IsCut;
    }

    private bool Measure(ImageAxis across, ImageAxis along, float sideways, float up, Measurement m)
    {
        float length = along.Length, width = across.Length;
        if (!(0 < length && 0 < width && length + width < 1e6f)) return false;
        float down = 0 < up ? -1f : 1f, lean = sideways / (down * up - 1e-6f);
        float middle = across.Middle - length * Bias.Across(lean);

        // What leaning adds to a box's width says nothing of the body's.
        float leaning = ShoulderShare * length * (lean < 0 ? -lean : lean);
        bool isCut = across.IsLowCut || across.IsHighCut;
        if (isCut && width < UsualShape * length + leaning)
        {
            float missing = UsualShape * length + leaning - width;
            middle += across.IsLowCut ? -0.5f * missing : 0.5f * missing;
            width += missing;
        }

        // The ray through the middle, and its change over half of the body's length, toward the feet.
        float x = _cornerX + middle * across.X + along.Middle * along.X;
        float y = _cornerY + middle * across.Y + along.Middle * along.Y;
        float z = _cornerZ + middle * across.Z + along.Middle * along.Z;
        float level = Scalar.Length(x, y);
        if (level == 0) return false;
        x /= level;
        y /= level;
        float half = 0.5f * length, stepAlong = half * down, stepAcross = half * lean;
        float stepLevel = stepAlong * (along.X * x + along.Y * y) + stepAcross * (across.X * x + across.Y * y);
        float stepZ = stepAlong * along.Z + stepAcross * across.Z;

        Outline outline = m.Outline;
        outline.AwayX = x;
        outline.AwayY = y;
        outline.IsHeadCut = down < 0 ? along.IsHighCut : along.IsLowCut;
        outline.IsFeetCut = down < 0 ? along.IsLowCut : along.IsHighCut;
        if (!(stepLevel < level)) return false;
        TouchHead(outline, (z - stepZ) / (level - stepLevel));

        // A pixel's size at the body, in m, which the width gives well enough to weigh its noise.
        float net = width - leaning;
        if (net < 0.4f * width) net = 0.4f * width;
        float pixel = Girth / net, blur = _noise.PixelVariance * pixel * pixel, doubt = 1 + DoubtNoise * (1 - m.Score);
        float reach = 1 - 2 * Bias.Down();
        TouchFeet(outline, level + reach * stepLevel, -z - reach * stepZ, doubt * FeetVariance + blur);

        // width in m = width in pixels · a pixel's width at unit depth · range / level
        float turn = across.X * y - across.Y * x, range = pixel * level / ((turn < 0 ? -turn : turn) + 1e-9f);
        float vagueness = range * width / net, ground = _noise.GroundVariance;
        outline.WidthRange = range;
        outline.WidthVariance = (isCut ? CutWidthVariance : WidthVariance) * vagueness * vagueness + ground;
        outline.AcrossVariance = doubt * AcrossVariance + blur + (isCut ? ground + OneSideVariance : ground);
        m.IsCut = isCut;
        m.Lean = lean;
        m.Hand = turn;
        m.HasOutline = true;
        return (outline.MayShowFeet ? outline.FeetVariance : outline.WidthVariance) < _noise.MaxVariance;
    }

    /// <summary>A ring of radius r at the height α s touches the ray when α s = elevation + rise (range + r).</summary>
    private void TouchHead(Outline outline, float rise)
    {
        if (rise < -SteepFall)
        {
            outline.Stature = (_view.Elevation + rise * ShoulderRadius) / ShoulderShare;
            outline.Rise = rise / ShoulderShare;
        }
        else
        {
            outline.Stature = _view.Elevation + rise * TopRadius;
            outline.Rise = rise;
        }
    }

    /// <summary>Takes the ray through the box's end at the feet, by how far it goes out and how far down.</summary>
    private void TouchFeet(Outline outline, float level, float fall, float variance)
    {
        float elevation = _view.Elevation;
        bool meetsFloor = level * elevation < Horizon * fall && 0 < fall;
        float run = meetsFloor ? level / fall : Horizon / elevation;

        // Nearly under the camera, the shoulders hide the feet.
        float range = 0 < run
            ? elevation * run + FeetRadius
            : (elevation - ShoulderShare * UsualStature) * run + ShoulderRadius;
        outline.FeetRange = range;
        outline.FeetFall = 1 / (0.01f < run ? run : 0.01f);
        outline.FeetVariance = variance * (1 + run * run) + _noise.GroundVariance;
        outline.MayShowFeet = meetsFloor && !outline.IsFeetCut &&
            (Camera.MinStature <= outline.Stature + outline.Rise * range || outline.IsHeadCut);
    }

    /// <summary>Moves each edge as its middle moves.</summary>
    private bool Undistort()
    {
        float u = _u.Middle, v = _v.Middle, halfWidth = 0.5f * _u.Length, halfHeight = 0.5f * _v.Length;
        if (!Camera.Undistort(u - halfWidth, v, Scratch)) return false;
        float left = Scratch.X;
        if (!Camera.Undistort(u + halfWidth, v, Scratch)) return false;
        _u.Span(left, Scratch.X);
        if (!Camera.Undistort(u, v - halfHeight, Scratch)) return false;
        float top = Scratch.Y;
        if (!Camera.Undistort(u, v + halfHeight, Scratch)) return false;
        _v.Span(top, Scratch.Y);
        return true;
    }
}
