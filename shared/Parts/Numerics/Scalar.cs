namespace MeshTrack.Numerics;

/// <summary>
/// The functions that CoreLibrary lacks, from float32 arithmetic alone, so that every runtime gives the same bits.
/// </summary>
internal static class Scalar
{
    /// <summary>Stands for infinity, which nanoCLR compares wrongly.</summary>
    public const float Huge = 1e30f;

    /// <summary>The least divisor: nanoCLR throws on division by zero.</summary>
    public const float Tiny = 1e-30f;

    private const float Ln2 = 0.69314718f;

    /// <summary>False for NaN and the infinities. Written with &lt; alone, as NaN &gt; x holds on nanoCLR.</summary>
    public static bool IsFinite(float x)
    {
        if (-Huge < x && x < Huge) return true;
        return false;
    }

    public static float Abs(float x) => x < 0 ? -x : x;

    public static float Clamp(float x, float low, float high) => x < low ? low : x < high ? x : high;

    /// <summary>The square root; 0 for anything that is not a positive finite number.</summary>
    public static float Sqrt(float x)
    {
        if (!(Tiny < x && x < Huge)) return 0;
        float scale = 1;
        for (; 256 < x; x *= 1f / 256) scale *= 16;
        for (; x < 1f / 256; x *= 256) scale *= 1f / 16;
        for (; 2 < x; x *= 0.25f) scale *= 2;
        for (; x < 0.5f; x *= 4) scale *= 0.5f;

        // Newton's method from a line that is within 3 % on [1/2, 2].
        float root = 0.485f + 0.485f * x;
        root = 0.5f * (root + x / root);
        root = 0.5f * (root + x / root);
        return scale * 0.5f * (root + x / root);
    }

    /// <summary>√(x² + y²) to one part in a thousand, at a third of the cost.</summary>
    public static float Length(float x, float y)
    {
        float a = x < 0 ? -x : x, b = y < 0 ? -y : y;
        float guess = a < b ? 0.96f * b + 0.4f * a : 0.96f * a + 0.4f * b;
        return Tiny < guess && guess < Huge ? 0.5f * (guess + (x * x + y * y) / guess) : 0;
    }

    /// <summary>The natural logarithm of x, clamped to [<see cref="Tiny"/>, <see cref="Huge"/>].</summary>
    public static float Log(float x)
    {
        if (!(Tiny < x && x < Huge)) x = x < 1 ? Tiny : Huge;
        int twos = 0;
        for (; 3 < x; x *= 1f / 8) twos += 3;
        for (; x < 0.375f; x *= 8) twos -= 3;
        for (; 1.4142135f < x; x *= 0.5f) twos++;
        for (; x < 0.70710677f; x *= 2) twos--;

        // ln x = 2 atanh s, with s = (x - 1) / (x + 1) and |s| < 0.172.
        float s = (x - 1) / (x + 1);
        float s2 = s * s;
        return twos * Ln2 + s * (2 + s2 * (2f / 3 + s2 * (2f / 5 + s2 * (2f / 7))));
    }

    /// <summary>ln x to within 0.04, for a positive finite x, at half the cost.</summary>
    public static float RoughLog(float x)
    {
        float whole = 0;
        for (; 32 < x; x *= 1f / 64) whole += 6 * Ln2;
        for (; 2 < x; x *= 0.25f) whole += 2 * Ln2;
        for (; x < 0.5f && Tiny < x; x *= 4) whole -= 2 * Ln2;
        return whole + 2 * (x - 1) / (x + 1);
    }

    /// <summary>e to the power x, with x clamped to ±69.</summary>
    public static float Exp(float x)
    {
        x = Clamp(x, -69, 69);
        int twos = (int)(x * (1 / Ln2) + (x < 0 ? -0.5f : 0.5f));

        // ln 2 in two parts, so that the first product is exact.
        float r = x - twos * 0.693359375f + twos * 2.12194440e-4f;
        float power = 1 + r * (1 + r * (1f / 2 + r * (1f / 6 + r * (1f / 24 + r * (1f / 120 + r * (1f / 720))))));
        for (; twos > 30; twos -= 30) power *= 1 << 30;
        for (; twos < -30; twos += 30) power /= 1 << 30;
        return twos < 0 ? power / (1 << -twos) : power * (1 << twos);
    }
}
