using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace MeshTrack.Host.Recordings;

/// <summary>Writes CSV row by row. Numbers read back exactly, and text stays text in a spreadsheet.</summary>
internal sealed class TableWriter : IDisposable
{
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    private readonly CsvWriter csv;

    /// <param name="columns">The header; none for a format that has no header.</param>
    public TableWriter(string path, params string[] columns)
    {
        csv = new CsvWriter(new StreamWriter(path, append: false, new System.Text.UTF8Encoding(), 1 << 16), Dialect);
        foreach (string column in columns) Text(column);
        if (columns.Length > 0) EndRow();
    }

    public TableWriter Number<T>(T value) where T : System.Numerics.INumberBase<T>
    {
        csv.WriteField(T.IsZero(value) ? "0" : value.ToString(null, CultureInfo.InvariantCulture), shouldQuote: false);
        return this;
    }

    /// <summary>An apostrophe goes before text that a spreadsheet would run as a formula.</summary>
    public TableWriter Text(string value)
    {
        string text = UserText.Printable(value);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        csv.WriteField(text, shouldQuote: text.AsSpan().ContainsAny(",;\""));
        return this;
    }

    public void EndRow() => csv.NextRecord();

    public void Flush() => csv.Flush();

    public void Dispose() => csv.Dispose();
}
