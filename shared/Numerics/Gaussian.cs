namespace MeshTrack.Numerics;

/// <summary>
/// A 4-vector and a symmetric 4x4 matrix over position (X, Y) in m and velocity (U, V) in m/s: either a mean with its
/// covariance, or an information vector with its information matrix. Only the upper triangle is stored. As a
/// <see cref="Spot"/> it is its position block.
/// </summary>
internal sealed class Gaussian : Spot
{
    public const int Floats = 14;

    public float U, V;
    public float XU, XV, YU, YV;
    public float UU, UV, VV;

    public static Gaussian[] Many(int count)
    {
        var all = new Gaussian[count];
        for (int i = 0; i < count; i++) all[i] = new Gaussian();
        return all;
    }

    public void CopyFrom(Gaussian g)
    {
        X = g.X;
        Y = g.Y;
        U = g.U;
        V = g.V;
        XX = g.XX;
        XY = g.XY;
        XU = g.XU;
        XV = g.XV;
        YY = g.YY;
        YU = g.YU;
        YV = g.YV;
        UU = g.UU;
        UV = g.UV;
        VV = g.VV;
    }

    public void Store(float[] packed, int at)
    {
        packed[at] = X;
        packed[at + 1] = Y;
        packed[at + 2] = U;
        packed[at + 3] = V;
        packed[at + 4] = XX;
        packed[at + 5] = XY;
        packed[at + 6] = XU;
        packed[at + 7] = XV;
        packed[at + 8] = YY;
        packed[at + 9] = YU;
        packed[at + 10] = YV;
        packed[at + 11] = UU;
        packed[at + 12] = UV;
        packed[at + 13] = VV;
    }

    public void Load(float[] packed, int at)
    {
        X = packed[at];
        Y = packed[at + 1];
        U = packed[at + 2];
        V = packed[at + 3];
        XX = packed[at + 4];
        XY = packed[at + 5];
        XU = packed[at + 6];
        XV = packed[at + 7];
        YY = packed[at + 8];
        YU = packed[at + 9];
        YV = packed[at + 10];
        UU = packed[at + 11];
        UV = packed[at + 12];
        VV = packed[at + 13];
    }

    public void Clear()
    {
        X = Y = U = V = 0;
        XX = XY = XU = XV = YY = YU = YV = UU = UV = VV = 0;
    }

    /// <summary>Adds g's matrix, and leaves the vector.</summary>
    public void AddMatrix(Gaussian g)
    {
        XX += g.XX;
        XY += g.XY;
        XU += g.XU;
        XV += g.XV;
        YY += g.YY;
        YU += g.YU;
        YV += g.YV;
        UU += g.UU;
        UV += g.UV;
        VV += g.VV;
    }

    /// <summary>this += w g, vector and matrix.</summary>
    public void Add(Gaussian g, float w)
    {
        X += w * g.X;
        Y += w * g.Y;
        U += w * g.U;
        V += w * g.V;
        XX += w * g.XX;
        XY += w * g.XY;
        XU += w * g.XU;
        XV += w * g.XV;
        YY += w * g.YY;
        YU += w * g.YU;
        YV += w * g.YV;
        UU += w * g.UU;
        UV += w * g.UV;
        VV += w * g.VV;
    }

    /// <summary>Moves the vector the share w of the way to g's.</summary>
    public void BlendVector(Gaussian g, float w)
    {
        X += w * (g.X - X);
        Y += w * (g.Y - Y);
        U += w * (g.U - U);
        V += w * (g.V - V);
    }

    /// <summary>Moves the matrix the share w of the way to g's.</summary>
    public void BlendMatrix(Gaussian g, float w)
    {
        float keep = 1 - w;
        XX = keep * XX + w * g.XX;
        XY = keep * XY + w * g.XY;
        XU = keep * XU + w * g.XU;
        XV = keep * XV + w * g.XV;
        YY = keep * YY + w * g.YY;
        YU = keep * YU + w * g.YU;
        YV = keep * YV + w * g.YV;
        UU = keep * UU + w * g.UU;
        UV = keep * UV + w * g.UV;
        VV = keep * VV + w * g.VV;
    }
}
