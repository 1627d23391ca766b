using System.Globalization;
using System.Text;

namespace MeshTrack.Host.Recordings;

/// <summary>Makes text that a user wrote safe to print.</summary>
internal static class UserText
{
    private const int QuotedCharacters = 40;

    /// <summary>The text with each character that could steer a terminal spelled as an escape.</summary>
    public static string Printable(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (Steers(c)) result.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else result.Append(c);
        }
        return result.ToString();
    }

    /// <summary>A value as an error message quotes it.</summary>
    public static string Quote(string text) =>
        $"\"{Printable(text.Length > QuotedCharacters ? text[..QuotedCharacters] + "..." : text)}\"";

    /// <summary>
    /// Whether one letter added, dropped or changed, or two swapped, would turn what was typed into a word.
    /// </summary>
    public static bool IsSlipFor(string typed, string word)
    {
        ReadOnlySpan<char> a = typed.ToLowerInvariant(), b = word.ToLowerInvariant();
        int same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        while (a.Length > 0 && b.Length > 0 && a[^1] == b[^1])
        {
            a = a[..^1];
            b = b[..^1];
        }
        return (a.Length <= 1 && b.Length <= 1) || (a is [var first, var second] && b.SequenceEqual([second, first]));
    }

    // Control codes, line separators and the marks that reverse the direction of what follows.
    private static bool Steers(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
