using MeshTrack.Numerics;

namespace MeshTrack.Filters;

/// <summary>
/// Several measurements of one target, added up in information form: U = Σ R⁻¹ and u = Σ R⁻¹ (z - origin). One update
/// with z = origin + U⁻¹ u and R = U⁻¹ then does the work of them all. That is exact for measurements of one instant;
/// others are carried to their mean time at the target's estimated velocity.
/// </summary>
internal sealed class MeasurementSum
{
    public int Count;

    /// <summary>The time of the first measurement, in ms.</summary>
    public int FirstMs;

    private float _originX, _originY;
    private float _x, _y, _xx, _xy, _yy;

    /// <summary>Σ trace(R⁻¹) times the seconds since the first measurement.</summary>
    private float _moment;

    /// <summary>Adds a measurement whose covariance counts <paramref name="scale"/> times. False if it is singular.</summary>
    public bool Add(Spot z, float scale, int timeMs, Gaussian target)
    {
        float xx = z.YY, xy = z.XY, yy = z.XX;
        float det = (xx * yy - xy * xy) * scale;
        if (!(Scalar.Tiny < det)) return false;
        if (Count++ == 0)
        {
            FirstMs = timeMs;
            _originX = z.X;
            _originY = z.Y;
            _xx = xx / det;
            _xy = -xy / det;
            _yy = yy / det;
            _x = _y = _moment = 0;
            return true;
        }

        float x = z.X - _originX, y = z.Y - _originY;
        if (timeMs != FirstMs)
        {
            float seconds = (timeMs - FirstMs) * 0.001f;
            x -= seconds * target.U;
            y -= seconds * target.V;
            _moment += seconds * (xx + yy) / det;
        }

        _x += (xx * x - xy * y) / det;
        _y += (yy * y - xy * x) / det;
        _xx += xx / det;
        _xy -= xy / det;
        _yy += yy / det;
        return true;
    }

    /// <summary>Empties the sum into one measurement, and gives that measurement's time. False if it is singular.</summary>
    public bool Take(Spot z, Gaussian target, out int timeMs)
    {
        Count = 0;
        timeMs = FirstMs;
        float det = _xx * _yy - _xy * _xy;
        if (!(Scalar.Tiny < det)) return false;
        float xx = _yy / det, xy = -_xy / det, yy = _xx / det;
        z.X = _originX + xx * _x + xy * _y;
        z.Y = _originY + xy * _x + yy * _y;
        z.XX = xx;
        z.XY = xy;
        z.YY = yy;
        if (_moment == 0) return true;

        int laterMs = (int)(1000 * _moment / (_xx + _yy));
        z.X += laterMs * 0.001f * target.U;
        z.Y += laterMs * 0.001f * target.V;
        timeMs += laterMs;
        return true;
    }
}
