namespace MeshTrack.Text;

/// <summary>A cursor over ASCII bytes. Every read passes over leading blanks, and none allocates or throws.</summary>
internal sealed class TextScanner(byte[] bytes)
{
    public readonly byte[] Bytes = bytes;
    public int Position;
    public int End;

    /// <summary>The last <see cref="ReadDecimal"/> was <see cref="Digits"/> x 10^<see cref="Exponent"/>.</summary>
    public long Digits;
    public int Exponent;

    /// <summary>The next byte that is not a blank, or -1 at the end. Stops in front of it.</summary>
    public int Peek()
    {
        for (; Position < End; Position++)
        {
            int next = Bytes[Position];
            if (next is not (' ' or '\t')) return next;
        }

        return -1;
    }

    /// <summary>Passes over <paramref name="character"/> if it comes next.</summary>
    public bool Take(char character)
    {
        if ((Position >= End || Bytes[Position] != character) && Peek() != character) return false;
        Position++;
        return true;
    }

    /// <summary>Passes over <paramref name="word"/> if it comes next.</summary>
    public bool Take(byte[] word)
    {
        if (Peek() != word[0] || End - Position < word.Length) return false;
        for (int i = 1; i < word.Length; i++)
        {
            if (Bytes[Position + i] != word[i]) return false;
        }

        Position += word.Length;
        return true;
    }

    /// <summary>Moves to just after the next <paramref name="character"/>, or to the end if there is none.</summary>
    public bool SkipPast(char character)
    {
        byte[] text = Bytes;
        int at = Position, end = End;
        while (at < end && text[at] != character) at++;
        Position = at < end ? at + 1 : end;
        return at < end;
    }

    /// <summary>Reads up to nine digits, with no sign. This is the cheap way to read a detector's numbers.</summary>
    public bool ReadCount(out int value)
    {
        Peek();
        byte[] text = Bytes;
        int at = Position, sum = 0;
        for (; at < End; at++)
        {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) break;
            sum = sum * 10 + digit;
        }

        int length = at - Position;
        Position = at;
        value = sum;
        return length > 0 && length <= 9;
    }

    /// <summary>Reads a number such as <c>-1.5e3</c> as the nearest float.</summary>
    public bool ReadFloat(out float value)
    {
        value = 0;
        return ReadDecimal() && Decimals.ToFloat(Digits, Exponent, out value);
    }

    /// <summary>Reads a number into <see cref="Digits"/>. One that runs into a letter, as 1Z45 does, is none.</summary>
    public bool ReadDecimal()
    {
        Peek();
        bool negative = ReadSign();
        Digits = 0;
        Exponent = 0;
        int length = ReadDigits(0);
        if (Current() == '.')
        {
            Position++;
            length += ReadDigits(-1);
        }

        if (negative) Digits = -Digits;
        if (length == 0 || ((Current() | 0x20) == 'e' && !ReadExponent())) return false;
        int next = Current();
        return next != '.' && (next | 0x20) is < 'a' or > 'z';
    }

    private int Current() => Position < End ? Bytes[Position] : 0;

    private bool ReadSign()
    {
        int sign = Current();
        if (sign is '-' or '+') Position++;
        return sign == '-';
    }

    // Digits past the eighteenth do not fit, and only move the exponent.
    private int ReadDigits(int exponentStep)
    {
        int start = Position;
        for (; Position < End; Position++)
        {
            int digit = Bytes[Position] - '0';
            if (digit < 0 || digit > 9) break;
            Exponent += exponentStep;
            if (Digits < 100_000_000_000_000_000) Digits = Digits * 10 + digit;
            else Exponent++;
        }

        return Position - start;
    }

    private bool ReadExponent()
    {
        Position++;
        bool negative = ReadSign();
        if (Current() < '0' || !ReadCount(out int power) || power > 999) return false;
        Exponent += negative ? -power : power;
        return true;
    }
}
