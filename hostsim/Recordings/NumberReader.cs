using System.Globalization;
using System.Text.RegularExpressions;

namespace MeshTrack.Host.Recordings;

/// <summary>
/// Reads one table's numbers, with decimal points or decimal commas. A table must keep to one of them, and when it
/// is not the one that goes with the table's separator, some number must show that it does not group thousands.
/// </summary>
internal sealed partial class NumberReader(string path, char usualMark)
{
    private char mark;
    private bool markIsCertain;
    private (long Line, string Text) firstMarked;

    /// <summary>The number with a decimal point and no grouping, for the framework to parse.</summary>
    public string Plain(string text, long line)
    {
        if (!System.Text.Ascii.IsValid(text))
            text = text.Replace('\u2212', '-').Replace('\u00a0', ' ').Replace('\u202f', ' ');
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        bool grouped = text.AsSpan(0, last < 0 ? text.Length : last).ContainsAny(".,' ") && Grouped().IsMatch(text);
        if (grouped) return Ungrouped(text, line);
        if (last < 0) return text;

        string plain = text.Replace(',', '.');
        if (text[last] != mark || !markIsCertain)
        {
            if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out _)) return text;
            Note(text[last], certain: text[last] == usualMark || !OneGroup().IsMatch(text), text, line);
        }
        return plain;
    }

    /// <summary>A number in a format that only programs write.</summary>
    public static double Strict(string text, string path, long line) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw InputException.At(path, line, $"{UserText.Quote(text)} is not a number");

    /// <summary>Call at the end of the table.</summary>
    public void RefuseIfAmbiguous()
    {
        if (mark == default || markIsCertain) return;
        throw InputException.At(path, firstMarked.Line,
            $"{UserText.Quote(firstMarked.Text)} is ambiguous: its '{mark}' may mark decimals or thousands; " +
            $"write decimals with '{usualMark}', and thousands with no mark");
    }

    private string Ungrouped(string text, long line)
    {
        var groups = Grouped().Match(text).Groups;
        if (groups["mark"].Success) Note(groups["mark"].Value[0], certain: true, text, line);
        return text.Replace(groups["group"].Value, "").Replace(',', '.');
    }

    private void Note(char found, bool certain, string text, long line)
    {
        if (mark == default) (mark, firstMarked) = (found, (line, text));
        if (found != mark)
        {
            throw InputException.At(path, line,
                $"{UserText.Quote(text)} is ambiguous beside {UserText.Quote(firstMarked.Text)} on line " +
                $"{firstMarked.Line}; use one decimal mark throughout, and no mark for thousands");
        }
        markIsCertain |= certain;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[.,' ])[0-9]{3}(\k<group>[0-9]{3})*" +
        @"((?!\k<group>)(?<mark>[.,])[0-9]+)?$")]
    private static partial Regex Grouped();
}
