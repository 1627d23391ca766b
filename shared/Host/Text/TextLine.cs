using System;

namespace MeshTrack.Text;

/// <summary>Builds a line in a fixed buffer, the same on every platform. What does not fit is left out.</summary>
internal sealed class TextLine(int capacity)
{
    /// <summary>The widest number. Every other is written over it, around the same point.</summary>
    private const string WidestNumber = "-9223372036854775808.0000";

    private const int Point = 20, FourDecimals = 10_000;

    private static readonly int[] s_powersOfTen = [1, 10, 100, 1000, FourDecimals];
    private static readonly char[] s_noKey = "".ToCharArray();

    /// <summary>"00" to "99". Copying two digits from here takes half the instructions of working them out.</summary>
    private static readonly char[] s_digitPairs = DigitPairs();

    public readonly char[] Characters = new char[capacity];
    public int Length;

    private readonly char[] _number = WidestNumber.ToCharArray();

    /// <summary>Empties the line.</summary>
    public TextLine Clear()
    {
        Length = 0;
        return this;
    }

    /// <summary>Appends one character.</summary>
    public TextLine Add(char character)
    {
        if (Length < capacity) Characters[Length++] = character;
        return this;
    }

    /// <summary>Appends text. On nanoCLR that allocates, as does the literal itself.</summary>
    public TextLine Add(string text) => Add(text.ToCharArray());

    /// <summary>Appends text without allocating, which is the way for whatever is printed often.</summary>
    public TextLine Add(char[] text)
    {
        int at = Length, end = at + text.Length;
        if (end > capacity) return this;
        Array.Copy(text, 0, Characters, at, end - at);
        Length = end;
        return this;
    }

    /// <summary>Appends another line.</summary>
    public TextLine Add(TextLine other)
    {
        if (Length + other.Length > capacity) return this;
        Array.Copy(other.Characters, 0, Characters, Length, other.Length);
        Length += other.Length;
        return this;
    }

    /// <summary>What goes before the value of a field with this name.</summary>
    public static char[] Key(string name) => (" " + name + "=").ToCharArray();

    /// <summary>Appends a whole number.</summary>
    public TextLine Add(long value) => AddScaled(s_noKey, value, 0);

    /// <summary>
    /// Appends a key and a number rounded to at most four decimals, or <c>nan</c> if it is not within 2e9 of 0.
    /// </summary>
    public TextLine AddFixed(char[] key, float value, int decimals) =>
        -2e9f < value && value < 2e9f ? AddScaled(key, Scale(value, decimals), decimals) : Add(key).Add("nan");

    /// <summary>
    /// Appends a key and <paramref name="value"/> / 10^<paramref name="decimals"/>, with that many decimals.
    /// </summary>
    public TextLine AddScaled(char[] key, long value, int decimals)
    {
        // Digits are taken from the negative side, which holds every long.
        long rest = value < 0 ? value : -value;
        char[] text = _number;
        int at = Point, end = Point;
        if (decimals > 0)
        {
            // Four decimals are always written, and those that are not wanted are not copied.
            int unit = s_powersOfTen[decimals], fraction = (int)(rest % unit) * -FourDecimals / unit;
            Array.Copy(s_digitPairs, fraction / 100 * 2, text, Point + 1, 2);
            Array.Copy(s_digitPairs, fraction % 100 * 2, text, Point + 3, 2);
            end = Point + 1 + decimals;
            rest /= unit;
        }

        for (; rest <= -10; rest /= 100) Array.Copy(s_digitPairs, (int)(rest % 100) * -2, text, at -= 2, 2);
        if (at == Point || rest != 0) text[--at] = (char)('0' - rest);
        if (value < 0) text[--at] = '-';

        int start = Length + key.Length, length = end - at;
        if (start + length > capacity) return this;
        Array.Copy(key, 0, Characters, Length, key.Length);
        Array.Copy(text, at, Characters, start, length);
        Length = start + length;
        return this;
    }

    /// <summary>A value within 2e9 of 0, times 10^<paramref name="decimals"/> and rounded.</summary>
    public static long Scale(float value, int decimals)
    {
        // The fraction is scaled apart from the whole part, which would otherwise use up the float's digits.
        int unit = s_powersOfTen[decimals], whole = (int)value;
        return (long)whole * unit + (int)((value - whole) * unit + (value < 0 ? -0.5f : 0.5f));
    }

    private static char[] DigitPairs()
    {
        var pairs = new char[2 * 100];
        for (int i = 0; i < 100; i++)
        {
            pairs[2 * i] = (char)('0' + i / 10);
            pairs[2 * i + 1] = (char)('0' + i % 10);
        }

        return pairs;
    }
}
