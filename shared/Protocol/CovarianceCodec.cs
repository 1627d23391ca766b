using MeshTrack.Numerics;

namespace MeshTrack.Protocol;

/// <summary>
/// Covariances travel as P = L D Lᵀ, with L unit lower triangular and D diagonal and positive. Whatever rounding or
/// damage does to the factors, their product is positive definite.
/// </summary>
internal static class CovarianceCodec
{
    public const int SpotBytes = 12;
    public const int MatrixBytes = 20;

    /// <summary>The least pivot, which is also the least variance that the format holds.</summary>
    private const float Least = 1e-6f;

    public static void PutSpot(byte[] b, int at, Spot z)
    {
        float d0 = Least < z.XX ? z.XX : Least;
        Wire.PutCoordinate(b, at, z.X);
        Wire.PutCoordinate(b, at + 3, z.Y);
        Wire.PutVariance(b, at + 6, d0);
        Wire.PutVariance(b, at + 8, z.YY - z.XY * z.XY / d0);
        Wire.PutSlope(b, at + 10, z.XY / d0);
    }

    public static void GetSpot(byte[] b, int at, Spot z)
    {
        float slope = Wire.GetSlope(b, at + 10);
        z.X = Wire.GetCoordinate(b, at);
        z.Y = Wire.GetCoordinate(b, at + 3);
        z.XY = slope * (z.XX = Wire.GetVariance(b, at + 6));
        z.YY = slope * z.XY + Wire.GetVariance(b, at + 8);
    }

    public static void PutMatrix(byte[] b, int at, Gaussian g)
    {
        float d0 = Least < g.XX ? g.XX : Least;
        float l10 = g.XY / d0, l20 = g.XU / d0, l30 = g.XV / d0;
        float d1 = g.YY - l10 * g.XY, yu = g.YU - l10 * g.XU, yv = g.YV - l10 * g.XV;
        if (d1 < Least) d1 = Least;
        float l21 = yu / d1, l31 = yv / d1;
        float d2 = g.UU - l20 * g.XU - l21 * yu, uv = g.UV - l20 * g.XV - l21 * yv;
        if (d2 < Least) d2 = Least;
        float l32 = uv / d2;
        Wire.PutVariance(b, at, d0);
        Wire.PutVariance(b, at + 2, d1);
        Wire.PutVariance(b, at + 4, d2);
        Wire.PutVariance(b, at + 6, g.VV - l30 * g.XV - l31 * yv - l32 * uv);
        Wire.PutSlope(b, at + 8, l10);
        Wire.PutSlope(b, at + 10, l20);
        Wire.PutSlope(b, at + 12, l30);
        Wire.PutSlope(b, at + 14, l21);
        Wire.PutSlope(b, at + 16, l31);
        Wire.PutSlope(b, at + 18, l32);
    }

    public static void GetMatrix(byte[] b, int at, Gaussian g)
    {
        float d0 = Wire.GetVariance(b, at), d1 = Wire.GetVariance(b, at + 2), d2 = Wire.GetVariance(b, at + 4);
        float l10 = Wire.GetSlope(b, at + 8), l20 = Wire.GetSlope(b, at + 10), l30 = Wire.GetSlope(b, at + 12);
        float l21 = Wire.GetSlope(b, at + 14), l31 = Wire.GetSlope(b, at + 16), l32 = Wire.GetSlope(b, at + 18);
        float xu = l20 * d0, xv = l30 * d0, yu = l21 * d1, yv = l31 * d1, uv = l32 * d2;
        g.XX = d0;
        g.XY = l10 * d0;
        g.XU = xu;
        g.XV = xv;
        g.YY = l10 * g.XY + d1;
        g.YU = l10 * xu + yu;
        g.YV = l10 * xv + yv;
        g.UU = l20 * xu + l21 * yu + d2;
        g.UV = l20 * xv + l21 * yv + uv;
        g.VV = l30 * xv + l31 * yv + l32 * uv + Wire.GetVariance(b, at + 6);
    }
}
