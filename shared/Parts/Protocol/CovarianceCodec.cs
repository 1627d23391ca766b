using System;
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

    /// <summary>
    /// A plausible covariance has a trace below the first, and no pivot below the second share of that.
    /// </summary>
    private const float MostVariance = 1000, LeastShare = 4e-5f;

    public static void PutSpot(byte[] b, int at, Spot z)
    {
        float d0 = Least < z.XX ? z.XX : Least, slope = z.XY / d0;
        Wire.PutCoordinate(b, at, z.X);
        Wire.PutCoordinate(b, at + 3, z.Y);
        Wire.PutVariance(b, at + 6, d0);
        Wire.PutVariance(b, at + 8, z.YY - slope * z.XY);
        Wire.PutSlope(b, at + 10, slope);
    }

    /// <summary>False when the covariance is not plausible.</summary>
    public static bool GetSpot(byte[] b, int at, Spot z)
    {
        int pivots = BitConverter.ToInt32(b, at + 6);
        float slope = BitConverter.ToInt16(b, at + 10) * Wire.SlopeUnit;
        float d0 = ((pivots & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pivots >> 14) & 3];
        float d1 = (((pivots >> 16) & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pivots >> 30) & 3];
        z.X = (BitConverter.ToInt32(b, at - 1) >> 8) * Wire.CoordinateUnit;
        z.Y = (BitConverter.ToInt32(b, at + 2) >> 8) * Wire.CoordinateUnit;
        z.XX = d0;
        z.XY = slope * d0;
        z.YY = slope * z.XY + d1;
        float trace = d0 + z.YY;
        return trace < MostVariance && LeastShare * trace < d1;
    }

    public static void PutMatrix(byte[] b, int at, Moments g)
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

    /// <summary>False when the covariance is not plausible.</summary>
    public static bool GetMatrix(byte[] b, int at, Moments g)
    {
        int pair = BitConverter.ToInt32(b, at);
        float d0 = ((pair & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pair >> 14) & 3];
        float d1 = (((pair >> 16) & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pair >> 30) & 3];
        pair = BitConverter.ToInt32(b, at + 4);
        float d2 = ((pair & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pair >> 14) & 3];
        float d3 = (((pair >> 16) & Wire.VarianceCount) + 1) * Wire.VarianceUnits[(pair >> 30) & 3];
        float l10 = BitConverter.ToInt16(b, at + 8) * Wire.SlopeUnit;
        float l20 = BitConverter.ToInt16(b, at + 10) * Wire.SlopeUnit;
        float l30 = BitConverter.ToInt16(b, at + 12) * Wire.SlopeUnit;
        float l21 = BitConverter.ToInt16(b, at + 14) * Wire.SlopeUnit;
        float l31 = BitConverter.ToInt16(b, at + 16) * Wire.SlopeUnit;
        float l32 = BitConverter.ToInt16(b, at + 18) * Wire.SlopeUnit;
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
        g.VV = l30 * xv + l31 * yv + l32 * uv + d3;
        float least = LeastShare * (d0 + g.YY + g.UU + g.VV);
        return least < LeastShare * MostVariance && least < d1 && least < d2 && least < d3;
    }
}
