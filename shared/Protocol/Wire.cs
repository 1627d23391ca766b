namespace MeshTrack.Protocol;

/// <summary>
/// The numbers of the datagram format: little-endian, fixed-point, signed ones stored with an offset. Every bit pattern
/// decodes to a finite value, and every value encodes, clamped to the field's range. See docs/protocol.md.
/// </summary>
internal static class Wire
{
    public const int CoordinateBytes = 3;
    public const int ValueBytes = 4;

    private const int Middle24 = 1 << 23;
    private const int Middle16 = 1 << 15;
    private const int GreatestMantissa = (1 << 14) - 1;

    /// <summary>A variance's unit in each of its four ranges.</summary>
    private static readonly float[] s_varianceUnits = [1f / (1 << 20), 1f / (1 << 12), 1f / 16, 16];

    public static int Get16(byte[] b, int at) => b[at] | (b[at + 1] << 8);

    public static int Get32(byte[] b, int at) => b[at] | (b[at + 1] << 8) | (b[at + 2] << 16) | (b[at + 3] << 24);

    public static void Put16(byte[] b, int at, int value)
    {
        b[at] = (byte)value;
        b[at + 1] = (byte)(value >> 8);
    }

    public static void Put32(byte[] b, int at, int value)
    {
        b[at] = (byte)value;
        b[at + 1] = (byte)(value >> 8);
        b[at + 2] = (byte)(value >> 16);
        b[at + 3] = (byte)(value >> 24);
    }

    /// <summary>A position or velocity: 24 bits, in units of 1/1024.</summary>
    public static float GetCoordinate(byte[] b, int at) =>
        ((b[at] | (b[at + 1] << 8) | (b[at + 2] << 16)) - Middle24) * (1f / 1024);

    public static void PutCoordinate(byte[] b, int at, float value)
    {
        value = value < 0 ? (value < -8191 ? -8191 : value) * 1024 - 0.5f : (value < 8191 ? value : 8191) * 1024 + 0.5f;
        int code = (int)value + Middle24;
        b[at] = (byte)code;
        b[at + 1] = (byte)(code >> 8);
        b[at + 2] = (byte)(code >> 16);
    }

    /// <summary>An entry of a unit triangular factor: 16 bits, in units of 1/512.</summary>
    public static float GetSlope(byte[] b, int at) => ((b[at] | (b[at + 1] << 8)) - Middle16) * (1f / 512);

    public static void PutSlope(byte[] b, int at, float value)
    {
        int code = (int)((value < -63 ? -63 : value < 63 ? value : 63) * 512 + (Middle16 + 0.5f));
        b[at] = (byte)code;
        b[at + 1] = (byte)(code >> 8);
    }

    /// <summary>A variance: 2 bits choose the unit, and 14 count units from 1, so it is never zero.</summary>
    public static float GetVariance(byte[] b, int at)
    {
        int high = b[at + 1];
        return ((b[at] | ((high & 63) << 8)) + 1) * s_varianceUnits[high >> 6];
    }

    public static void PutVariance(byte[] b, int at, float value)
    {
        int range = value < 1f / 64 ? 0 : value < 4 ? 1 : value < 1024 ? 2 : 3;
        float units = value / s_varianceUnits[range] - 0.5f;
        int code = units < 0 ? 0 : units < GreatestMantissa ? (int)units : GreatestMantissa;
        b[at] = (byte)code;
        b[at + 1] = (byte)((code >> 8) | (range << 6));
    }

    /// <summary>Log-odds: 8 bits, in units of 1/8.</summary>
    public static float GetEvidence(byte[] b, int at) => (b[at] - 128) * 0.125f;

    public static void PutEvidence(byte[] b, int at, float value) =>
        b[at] = (byte)(int)((value < -15 ? -15 : value < 15 ? value : 15) * 8 + 128.5f);

    /// <summary>A rule's own number: a coordinate times 256 to a power from -12 to 3, which a fourth byte gives.</summary>
    public static float GetValue(byte[] b, int at)
    {
        float value = GetCoordinate(b, at);
        int power = (b[at + CoordinateBytes] & 15) - 12;
        for (; power < 0; power++) value *= 1f / 256;
        for (; power > 0; power--) value *= 256;
        return value;
    }

    public static void PutValue(byte[] b, int at, float value)
    {
        int power = 0;
        for (; power < 3 && (value < -8191 || 8191 < value); power++) value *= 1f / 256;
        for (; power > -12 && -31 < value && value < 31 && value != 0; power--) value *= 256;
        PutCoordinate(b, at, value);
        b[at + CoordinateBytes] = (byte)(power + 12);
    }
}
