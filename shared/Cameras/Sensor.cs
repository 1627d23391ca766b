using MeshTrack.Numerics;

namespace MeshTrack.Cameras;

/// <summary>What one camera's boxes say about the ground: where people are, and where nobody is.</summary>
internal sealed class Sensor
{
    /// <summary>A box that ends this close to the image's edge, in pixels, was cut by it.</summary>
    private const float EdgePixels = 2.5f;

    public readonly Camera Camera;
    public readonly Measurement[] Measurements;
    public readonly CameraTrust Trust;
    public int Count;

    /// <summary>The number of this camera's latest look, among all that its tracker has taken in.</summary>
    public int LastLook;

    /// <summary>When its boxes were last compared with the other cameras', in ms.</summary>
    public int CheckedMs = int.MinValue;

    private readonly Tuning _tuning;
    private readonly NodeCounters _counters;
    private readonly FootModel _feet;
    private readonly Projection _projection = new();
    private BoxFrame _boxes = new(0);

    public Sensor(Camera camera, int capacity, Tuning tuning, NodeCounters counters)
    {
        Camera = camera;
        _tuning = tuning;
        _counters = counters;
        _feet = new FootModel(camera, tuning);
        Trust = new CameraTrust(tuning);
        Measurements = new Measurement[capacity];
        for (int i = 0; i < capacity; i++) Measurements[i] = new Measurement();
    }

    /// <summary>Turns a frame's boxes into <see cref="Measurements"/>.</summary>
    public void Look(BoxFrame boxes)
    {
        _boxes = boxes;
        _counters.BoxesOverCapacity += boxes.Overflow;
        Count = 0;
        for (int box = 0; box < boxes.Filled; box++)
        {
            if (Count == Measurements.Length) _counters.BoxesOverCapacity++;
            else if (!Measure(box, Measurements[Count])) _counters.BoxesUnusable++;
            else if (Camera.Exclusions != null && Camera.Excludes(_projection.X, _projection.Y)) _counters.BoxesExcluded++;
            else Count++;
        }
    }

    /// <summary>The target that the frame's author attached to a measurement; 0 outside the papers' setting.</summary>
    public int LabelOf(Measurement m) => _boxes.Labels == null ? 0 : _boxes.Labels[m.Box];

    /// <summary>Takes a measurement's Jacobian at a predicted position, as the extended filter does.</summary>
    public Measurement Linearise(Measurement m, Spot predicted)
    {
        Camera.Linearise(m, predicted.X, predicted.Y, _projection);
        return m;
    }

    /// <summary>The log-odds that a person who stands here and was not detected loses: 0 outside the view.</summary>
    public float MissEvidence(Spot place)
    {
        if (!Camera.Sees(place.X, place.Y, _projection)) return 0;
        return IsCovered(_projection.X, _projection.Y, -1) ? _tuning.HiddenMissEvidence : _tuning.MissEvidence;
    }

    /// <summary>Learns from a measurement of someone whom other cameras place at <paramref name="predicted"/>.</summary>
    public void Learn(Measurement m, Spot predicted)
    {
        float height = _boxes.Height[m.Box];
        if (m.IsCut || height < 1 || !Camera.ToPixel(predicted.X, predicted.Y, _projection)) return;
        _feet.Learn((m.PixelU - _projection.X) / height, (m.PixelV - _projection.Y) / height, m.Lean);
    }

    private bool Measure(int box, Measurement m)
    {
        BoxFrame boxes = _boxes;
        Tuning tuning = _tuning;
        float left = boxes.Left[box], width = boxes.Width[box], height = boxes.Height[box], score = boxes.Score[box];
        float u = left + 0.5f * width, v = boxes.Top[box] + height;
        if (width < 0 || height < 0 || !(u * u + v * v + score * score < 1e12f)) return false;

        score = score < 0 ? 0 : score < 1 ? score : 1;
        float variance = height * height * (1 + tuning.DoubtNoise * (1 - score));
        float varianceU = variance * tuning.FootVarianceU, varianceV = variance * tuning.FootVarianceV;
        float belowEdge = v - Camera.Height, pastEdge = left + width - Camera.Width;
        bool cutBelow = belowEdge * belowEdge < EdgePixels * EdgePixels;
        bool cutAside = left * left < EdgePixels * EdgePixels || pastEdge * pastEdge < EdgePixels * EdgePixels;
        if (cutBelow) varianceV *= tuning.CutNoise;
        else if (IsCovered(u, v, box)) varianceV *= tuning.HiddenNoise;
        if (cutAside) varianceU *= tuning.SideCutNoise;
        m.IsCut = cutBelow | cutAside;

        _feet.Place(u, v, height);
        m.Lean = _feet.Lean;
        if (!Camera.ToGround(m.PixelU = _feet.U, m.PixelV = _feet.V, _projection)) return false;
        m.X = _projection.X;
        m.Y = _projection.Y;
        m.VarianceU = varianceU + tuning.PixelVariance;
        m.VarianceV = varianceV + tuning.PixelVariance;
        m.GroundVariance = tuning.GroundVariance;
        m.CarryNoise(_projection);
        m.Box = box;
        m.Score = score;

        // Toward the horizon a pixel covers ever more ground, until it says nothing.
        return m.XX + m.YY < tuning.MaxMeasurementVariance && m.X * m.X + m.Y * m.Y < NodeLimits.Reach * NodeLimits.Reach;
    }

    /// <summary>True when the box of someone nearer, other than <paramref name="own"/>, covers a pixel.</summary>
    private bool IsCovered(float u, float v, int own)
    {
        BoxFrame boxes = _boxes;
        float[] lefts = boxes.Left;
        for (int box = boxes.Filled - 1; box >= 0; box--)
        {
            float across = u - lefts[box];
            if (across < 0 || boxes.Width[box] < across || box == own) continue;
            float down = v - boxes.Top[box];
            if (0 < down && down < boxes.Height[box]) return true;
        }

        return false;
    }
}
