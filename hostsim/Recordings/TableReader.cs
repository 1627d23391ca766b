using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace MeshTrack.Host.Recordings;

/// <summary>
/// Reads a table of numbers as people save it: any separator, encoding, line end and order of columns, with titles,
/// extra columns and empty rows. Columns are addressed by their place in the list of names given.
/// </summary>
internal sealed class TableReader : IDisposable
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    private readonly string path;
    private readonly string[] names;
    private readonly BoundedLines text;
    private readonly CsvParser parser;
    private readonly NumberReader numbers;
    private readonly Header header;
    private int rows;

    private TableReader(string path, string[] names, BoundedLines text, Header header)
    {
        (this.path, this.names, this.text, this.header) = (path, names, text, header);
        parser = new CsvParser(text, Dialect(header.Separator));
        numbers = new NumberReader(path, header.Separator == ";" ? ',' : '.');
    }

    /// <summary>The line on which the current row starts.</summary>
    public long Line { get; private set; }

    public static TableReader Open(string path, params string[] names)
    {
        var text = new BoundedLines(path, TextFile.Open(path, Limits.TableBytes));
        try
        {
            return new TableReader(path, names, text, FindHeader(path, names, text));
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    /// <summary>Opens a table that has no header, whose first columns are the ones named.</summary>
    public static TableReader OpenHeadless(string path, params string[] names)
    {
        string separator;
        using (var start = new BoundedLines(path, TextFile.Open(path, Limits.TableBytes)))
        {
            string? first;
            do first = start.ReadLine();
            while (first is not null && (string.IsNullOrWhiteSpace(first) || first.StartsWith('#')));
            separator = Separators.LastOrDefault(s => Split(first ?? "", s).Length >= names.Length) ?? ",";
        }
        var header = new Header(0, separator, [.. Enumerable.Range(0, names.Length)], int.MaxValue);
        return new TableReader(path, names, new BoundedLines(path, TextFile.Open(path, Limits.TableBytes)), header);
    }

    /// <summary>Moves to the next row that holds anything.</summary>
    public bool Read()
    {
        while (true)
        {
            Line = header.Line + parser.RawRow + 1;
            (text.RowLine, text.Taken) = (Line, 0);
            if (!parser.Read()) break;
            if (parser.RawRecord.TrimStart().StartsWith('#') && header.Line + parser.RawRow == Line) continue;
            CheckQuotes();
            int filled = parser.Count;
            while (filled > 0 && string.IsNullOrWhiteSpace(parser[filled - 1])) filled--;
            if (filled == 0 || RepeatsHeader()) continue;
            if (filled > header.Width)
            {
                throw Error($"the row has {filled} values but the header has {header.Width}" +
                    (header.Separator == "," ? "; with decimal commas, separate columns by semicolons" : ""));
            }
            return ++rows <= Limits.Rows ? true : throw Error($"more rows than the limit of {Limits.Rows:N0}");
        }
        numbers.RefuseIfAmbiguous();
        return false;
    }

    public double Number(int column, double least, double most)
    {
        double value = Parse<double>(column);
        return least <= value && value <= most ? value : throw OutOfRange(column, least, most);
    }

    /// <summary>Parsed in single precision, since rounding twice could change a value that was written exactly.</summary>
    public float Single(int column, double least, double most)
    {
        float value = Parse<float>(column);
        return least <= value && value <= most ? value : throw OutOfRange(column, least, most);
    }

    public long Whole(int column, long least = long.MinValue, long most = long.MaxValue)
    {
        if (long.TryParse(Cell(column), NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
            return least <= whole && whole <= most ? whole : throw OutOfRange(column, least, most);
        if (Math.Abs(Parse<double>(column)) > long.MaxValue) throw OutOfRange(column, least, most);
        decimal value = Parse<decimal>(column);
        if (!decimal.IsInteger(value)) throw Bad(column, "is not a whole number");
        return least <= value && value <= most ? (long)value : throw OutOfRange(column, least, most);
    }

    public InputException Error(string cause) => InputException.At(path, Line, cause);

    public InputException Bad(int column, string cause) =>
        Error($"{names[column]} {UserText.Quote(Cell(column))} {cause}");

    public void Dispose() => parser.Dispose();

    private InputException OutOfRange(int column, double least, double most) =>
        Bad(column, $"is outside the range {least:#,0.###} to {most:#,0.###}");

    private string Cell(int column) => header.Columns[column] < parser.Count ? parser[header.Columns[column]].Trim() : "";

    private T Parse<T>(int column) where T : struct, System.Numerics.INumberBase<T>
    {
        string cell = Cell(column);
        if (cell.Length == 0) throw Error($"{names[column]} is missing");
        return T.TryParse(numbers.Plain(cell, Line), NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
            && !T.IsNaN(value) ? value : throw Bad(column, "is not a number");
    }

    // Files joined end to end repeat their header. One with its columns in another order fails as a bad row.
    private bool RepeatsHeader()
    {
        for (int column = 0; column < names.Length; column++)
        {
            if (!names[column].Equals(Cell(column), StringComparison.OrdinalIgnoreCase)) return false;
        }
        return true;
    }

    // A stray quotation mark, even in a column that is not read, would swallow the rows below it.
    private void CheckQuotes()
    {
        if (header.Line + parser.RawRow == Line) return;
        string[] lines = parser.RawRecord.TrimEnd().Split('\n');
        if (lines.Skip(1).Any(line => line.Split(header.Separator).Count(c => c.Any(char.IsDigit)) >= names.Length))
            throw Error("a quotation mark is not closed on this row");
    }

    private static Header FindHeader(string path, string[] names, TextReader text)
    {
        (int Line, string[] Missing) nearest = (0, names);
        for (int line = 1; line <= Limits.LinesAboveHeader && text.ReadLine() is { } candidate; line++)
        {
            foreach (string separator in Separators)
            {
                string[] cells = [.. Split(candidate.TrimStart('#'), separator).Select(c => c.Trim().ToLowerInvariant())];
                string[] missing = [.. names.Except(cells)];
                if (missing.Length < nearest.Missing.Length) nearest = (line, missing);
                if (missing.Length > 0) continue;
                if (names.FirstOrDefault(name => cells.Count(name.Equals) > 1) is { } twice)
                    throw InputException.At(path, line, $"two columns are named \"{twice}\"");
                int[] columns = [.. names.Select(name => Array.IndexOf(cells, name))];
                return new Header(line, separator, columns, Array.FindLastIndex(cells, cell => cell.Length > 0) + 1);
            }
        }
        string expected = string.Join(',', names);
        throw nearest.Line == 0
            ? InputException.At(path, 1, $"there is no header; the first line should be {expected}")
            : InputException.At(path, nearest.Line,
                $"the header has no column {string.Join(" or ", nearest.Missing.Select(UserText.Quote))}; expected {expected}");
    }

    private static string[] Split(string line, string separator)
    {
        using var parser = new CsvParser(new StringReader(line), Dialect(separator));
        return parser.Read() ? parser.Record! : [];
    }

    private static CsvConfiguration Dialect(string separator) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        IgnoreBlankLines = false,
        TrimOptions = TrimOptions.Trim,
        BadDataFound = null,
    };

    private sealed record Header(int Line, string Separator, int[] Columns, int Width);
}
