using System;

namespace MeshTrack.Text;

/// <summary>
/// A cursor over ASCII bytes. Every read passes over leading spaces, and none allocates or throws. A zero byte follows
/// the text and stops every loop, which spares an interpreter a second test on each byte.
/// </summary>
internal sealed class TextScanner(int capacity)
{
    // A byte ^ '0' is a digit's value, and over 9 for every other byte, so one comparison tells them apart.
    // This does so for four bytes at once. The first of them is the lowest.
    private const int FourZeros = 0x30303030;

    // 256 x 10 leaves 1 when divided by this, so in the remainder each byte counts a tenth of the one before it:
    // (a + 256 b + 65536 c) x 100 leaves 100 a + 10 b + c.
    private const int BytesToDecimal = 256 * 10 - 1;

    /// <summary>The text, with room for the zero and for reading four bytes at once from there.</summary>
    public readonly byte[] Bytes = new byte[capacity + sizeof(int)];

    /// <summary>The longest text.</summary>
    public readonly int Capacity = capacity;

    public int Position;

    /// <summary>The length of the text, as <see cref="Begin"/> set it.</summary>
    public int End;

    /// <summary>The last <see cref="ReadDecimal"/> was <see cref="Digits"/> x 10^<see cref="Exponent"/>.</summary>
    public long Digits;
    public int Exponent;

    private readonly int[] _single = new int[1];

    /// <summary>A scanner over a string. Allocates, so it belongs to start-up.</summary>
    public static TextScanner Over(string text)
    {
        var scanner = new TextScanner(text.Length) { End = text.Length };
        Ascii.Bytes(text).CopyTo(scanner.Bytes, 0);
        return scanner;
    }

    /// <summary>Starts on the first <paramref name="length"/> bytes of <see cref="Bytes"/>.</summary>
    public void Begin(int length)
    {
        Position = 0;
        End = length;
        Bytes[length] = 0;
    }

    /// <summary>The next byte that is not a space, or 0 at the end. Stops in front of it.</summary>
    public int Peek()
    {
        int next;
        while ((next = Bytes[Position]) == ' ') Position++;
        return next;
    }

    /// <summary>Whether only spaces are left.</summary>
    public bool AtEnd() => Peek() == 0 && Position == End;

    /// <summary>Passes over <paramref name="character"/> if it comes next.</summary>
    public bool Take(char character)
    {
        for (; Bytes[Position] != character; Position++)
        {
            if (Bytes[Position] != ' ') return false;
        }

        Position++;
        return true;
    }

    /// <summary>Passes over <paramref name="word"/> if it comes next.</summary>
    public bool Take(byte[] word)
    {
        Peek();
        byte[] text = Bytes;
        int at = Position;
        foreach (byte letter in word)
        {
            if (text[at++] != letter) return false;
        }

        Position = at;
        return true;
    }

    /// <summary>Moves to just after the next <paramref name="character"/>, or to the end if there is none.</summary>
    public bool SkipPast(char character)
    {
        int at = Array.IndexOf(Bytes, Ascii.Boxed[character], Position, End - Position);
        Position = at < 0 ? End : at + 1;
        return at >= 0;
    }

    /// <summary>
    /// Passes over the next text in double quotes, and gives its <see cref="Signature"/>; 0 if there is none.
    /// </summary>
    public int NextName()
    {
        byte[] text = Bytes;
        object quote = Ascii.Boxed['"'];
        int start = Array.IndexOf(text, quote, Position, End - Position) + 1;
        int end = start == 0 ? -1 : Array.IndexOf(text, quote, start, End - start);
        if (end < 0) return 0;
        Position = end + 1;
        return BitConverter.ToInt32(text, start) + end - start;
    }

    /// <summary>A name's first four bytes and its length, in one number that is cheap to compare.</summary>
    public static int Signature(string name) => Over("\"" + name + "\"").NextName();

    /// <summary>Reads up to nine digits, with no sign.</summary>
    public bool ReadCount(out int value)
    {
        bool read = ReadCounts(_single, 1);
        value = _single[0];
        return read;
    }

    /// <summary>Reads several such numbers between commas. This is the cheap way to read a detector's boxes.</summary>
    public bool ReadCounts(int[] values, int count)
    {
        byte[] text = Bytes;
        int at = Position - 1, i = 0;
        while (true)
        {
            while (text[++at] == ' ') { }

            // Up to three digits are taken from one word, since a loop over them would mostly count and test.
            int word = BitConverter.ToInt32(text, at) ^ FourZeros;
            if ((word & 0xFF) > 9) return false;
            if ((word & 0xFF00) > 9 << 8)
            {
                values[i] = word & 0xFF;
                at += 1;
            }
            else if ((word & 0xFF0000) > 9 << 16)
            {
                values[i] = (word & 0xFFFF) * 10 % BytesToDecimal;
                at += 2;
            }
            else
            {
                values[i] = (word & 0xFFFFFF) * 100 % BytesToDecimal;
                at += 3;
                if (word < 10 << 24 && (at = ReadFurtherDigits(ref values[i], at)) < 0) return false;
            }

            if (++i == count) break;
            while (text[at] != ',')
            {
                if (text[at++] != ' ') return false;
            }
        }

        Position = at;
        return true;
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
        if (Bytes[Position] == '.')
        {
            Position++;
            length += ReadDigits(-1);
        }

        if (negative) Digits = -Digits;
        if (length == 0 || ((Bytes[Position] | 0x20) == 'e' && !ReadExponent())) return false;
        int next = Bytes[Position];
        return next != '.' && (next | 0x20) is < 'a' or > 'z';
    }

    // Gives the end of a count that has three digits so far, or -1 if it has more than nine in all.
    private int ReadFurtherDigits(ref int value, int at)
    {
        for (int limit = at + 6, digit; (digit = Bytes[at] ^ '0') <= 9; at++)
        {
            if (at == limit) return -1;
            value = value * 10 + digit;
        }

        return at;
    }

    private bool ReadSign()
    {
        int sign = Bytes[Position];
        if (sign is '-' or '+') Position++;
        return sign == '-';
    }

    // Digits past the eighteenth do not fit, and only move the exponent.
    private int ReadDigits(int exponentStep)
    {
        byte[] text = Bytes;
        long digits = Digits;
        int at = Position;
        for (int digit; (digit = text[at] ^ '0') <= 9; at++)
        {
            if (digits < 100_000_000_000_000_000) digits = digits * 10 + digit;
            else Exponent++;
        }

        int length = at - Position;
        Digits = digits;
        Exponent += exponentStep * length;
        Position = at;
        return length;
    }

    private bool ReadExponent()
    {
        Position++;
        bool negative = ReadSign();
        if (Bytes[Position] < '0' || !ReadCount(out int power) || power > 999) return false;
        Exponent += negative ? -power : power;
        return true;
    }
}
