namespace MeshTrack.Host.Recordings;

/// <summary>Reads a whole table into sorted rows.</summary>
internal static class SortedRows
{
    private const int LargeRows = 50_000;

    /// <summary>Reads a table in which no two rows may compare as equal.</summary>
    public static List<T> ReadUnique<T>(string path, string[] columns, Func<TableReader, T> read, Func<T, string> name)
        where T : IComparable<T>
    {
        var rows = Read(path, columns, read);
        for (int i = 1; i < rows.Count; i++)
        {
            T row = rows[i];
            if (row.CompareTo(rows[i - 1]) == 0)
                throw Blame(path, columns, table => row.CompareTo(read(table)) == 0, 2, $"{name(row)} appears twice");
        }
        return rows;
    }

    public static List<T> Read<T>(string path, string[] columns, Func<TableReader, T> read) where T : IComparable<T>
    {
        using var table = TableReader.Open(path, columns);
        List<T> rows = [];
        bool sorted = true;
        while (table.Read())
        {
            rows.Add(read(table));
            if (rows.Count == LargeRows && TextFile.CanBeReadAgain(path)) rows.EnsureCapacity(CountRows(path));
            sorted = sorted && (rows.Count == 1 || rows[^2].CompareTo(rows[^1]) <= 0);
        }
        if (!sorted) rows.Sort();
        return rows;
    }

    /// <summary>An error at the nth row that matches. Reading again is cheaper than keeping every row's line.</summary>
    public static InputException Blame(
        string path, string[] columns, Func<TableReader, bool> matches, int nth, string cause)
    {
        if (!TextFile.CanBeReadAgain(path)) return InputException.In(path, cause);
        using var table = TableReader.Open(path, columns);
        while (table.Read())
        {
            if (matches(table) && --nth == 0) return table.Error(cause);
        }
        return InputException.In(path, cause);
    }

    // Counting a large table's lines refuses one that is too long before it fills memory, and saves growing the list.
    private static int CountRows(string path) => TextFile.CountLines(path) is <= Limits.Rows and var lines
        ? (int)lines + 1
        : throw InputException.In(path, $"the file has more lines than the limit of {Limits.Rows:N0}");
}
