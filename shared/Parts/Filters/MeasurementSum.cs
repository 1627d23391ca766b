using MeshTrack.Numerics;

namespace MeshTrack.Filters;

/// <summary>
/// Several measurements of one target, added up in information form: U = Σ R⁻¹ and u = Σ R⁻¹ e, where e is each one's
/// innovation at its own time. One update then does the work of them all. That is exact for measurements of one
/// instant, and nearly so for those of one frame period.
/// </summary>
internal sealed class MeasurementSum
{
    /// <summary>u and U. <see cref="YY"/> is 0 exactly when the sum is empty.</summary>
    public float X, Y, XX, XY, YY;

    /// <summary>Adds a measurement taken so many ms after a state. False if its covariance is singular.</summary>
    public bool Add(Spot z, Moments state, int laterMs)
    {
        float det = z.XX * z.YY - z.XY * z.XY;
        if (!(Scalar.Tiny < det)) return false;
        float seconds = laterMs * 0.001f;
        float ex = z.X - state.X - seconds * state.U, ey = z.Y - state.Y - seconds * state.V;
        float xx = z.YY / det, xy = z.XY / det, yy = z.XX / det;
        X += xx * ex - xy * ey;
        Y += yy * ey - xy * ex;
        XX += xx;
        XY -= xy;
        YY += yy;
        return true;
    }

    /// <summary>
    /// The information filter's update, on a mean and covariance. With A = (I + P U)⁻¹ on the position block,
    /// P' = A P in the position rows, and x' = x + P' u. False, with nothing changed, if singular.
    /// </summary>
    public bool Update(Moments g)
    {
        float xx = g.XX, xy = g.XY, yy = g.YY, xu = g.XU, xv = g.XV, yu = g.YU, yv = g.YV;
        float uxx = XX, uxy = XY, uyy = YY;

        // I + P U = [a, b; c, d], and A = [d, -b; -c, a] / det
        float a = 1 + xx * uxx + xy * uxy, b = xx * uxy + xy * uyy;
        float c = xy * uxx + yy * uxy, d = 1 + xy * uxy + yy * uyy;
        float det = a * d - b * c;
        if (!(0.5f < det && det < Scalar.Huge)) return false;
        float newXU = (d * xu - b * yu) / det, newXV = (d * xv - b * yv) / det;
        float newYU = (a * yu - c * xu) / det, newYV = (a * yv - c * xv) / det;
        g.XX = (d * xx - b * xy) / det;
        g.XY = (d * xy - b * yy) / det;
        g.YY = (a * yy - c * xy) / det;
        g.XU = newXU;
        g.XV = newXV;
        g.YU = newYU;
        g.YV = newYV;

        // P_vv -= P_vp U P'_pv
        float first = xu * uxx + yu * uxy, second = xu * uxy + yu * uyy;
        g.UU = g.UU * InformationFilter.RoundingMargin - first * newXU - second * newYU;
        g.UV -= first * newXV + second * newYV;
        g.VV = g.VV * InformationFilter.RoundingMargin - (xv * uxx + yv * uxy) * newXV - (xv * uxy + yv * uyy) * newYV;

        float x = X, y = Y;
        g.X += g.XX * x + g.XY * y;
        g.Y += g.XY * x + g.YY * y;
        g.U += newXU * x + newYU * y;
        g.V += newXV * x + newYV * y;
        return true;
    }

    /// <summary>Weighs the sum down as a variance added to its measurement would, taking that to be round.</summary>
    public void Widen(float variance)
    {
        float share = 1 / (1 + 0.5f * variance * (XX + YY));
        X *= share;
        Y *= share;
        XX *= share;
        XY *= share;
        YY *= share;
    }

    public void Clear()
    {
        X = 0;
        Y = 0;
        XX = 0;
        XY = 0;
        YY = 0;
    }
}
