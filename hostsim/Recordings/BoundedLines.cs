namespace MeshTrack.Host.Recordings;

/// <summary>Text with every line end made a line feed, which refuses a row too long to hold in memory.</summary>
internal sealed class BoundedLines(string path, TextReader source) : TextReader
{
    private const char DosEndOfFile = '\u001a';

    private long line = 1;
    private int length;
    private bool afterReturn;

    /// <summary>Characters read since the caller last set this to 0.</summary>
    public long Taken { get; set; }

    /// <summary>The line on which the row being read began, for when a quoted value never ends.</summary>
    public long RowLine { get; set; }

    public override int Read(char[] buffer, int index, int count)
    {
        if (Taken > 4 * Limits.RowCharacters)
            throw InputException.At(path, RowLine, "a quotation mark is never closed");
        int end = index;
        while (end == index && source.Read(buffer, index, count) is > 0 and int read)
        {
            foreach (char c in buffer.AsSpan(index, read))
            {
                if (Keep(c)) buffer[end++] = c == '\r' ? '\n' : c;
            }
        }
        Taken += end - index;
        return end - index;
    }

    public override int Read()
    {
        for (int c; (c = source.Read()) >= 0;)
        {
            if (Keep((char)c)) return c == '\r' ? '\n' : c;
        }
        return -1;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) source.Dispose();
        base.Dispose(disposing);
    }

    private bool Keep(char c)
    {
        bool secondHalf = afterReturn && c == '\n';
        afterReturn = c == '\r';
        if (secondHalf) return false;
        if (c is '\r' or '\n') (line, length) = (line + 1, 0);
        else if (c == '\0') throw InputException.At(path, line, "a zero byte: the file is damaged, or is not text");
        else if (++length > Limits.RowCharacters)
            throw InputException.At(path, line, $"the line is longer than {Limits.RowCharacters:N0} characters");
        return c is not ('\ufeff' or DosEndOfFile);
    }
}
