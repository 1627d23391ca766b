using MeshTrack.Host.Recordings;

namespace MeshTrack.Host.Import;

/// <summary>A recording made from another format, and what its user should know about how it was made.</summary>
internal sealed record Imported(Recording Recording, IReadOnlyList<string> Notes)
{
    /// <summary>The files that match a pattern, in a folder and three levels below it, in order of name.</summary>
    public static string[] FindFiles(string folder, string pattern)
    {
        if (!Directory.Exists(folder)) throw InputException.In(folder, File.Exists(folder) ? "this is a file, and a folder is needed" : "no such folder");
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3, MatchCasing = MatchCasing.CaseInsensitive };
        return [.. Directory.EnumerateFiles(folder, pattern, options).Order(StringComparer.Ordinal)];
    }

    /// <summary>The one file of that name, at any of those levels.</summary>
    public static string FindFile(string folder, string name, string inFolder = "") =>
        FindFiles(folder, name).Where(path => Path.GetDirectoryName(path)!.EndsWith(inFolder, StringComparison.OrdinalIgnoreCase)).ToList() switch
        {
            [var only] => only,
            [] => throw InputException.In(folder, $"there is no {Path.Combine(inFolder, name)} in it"),
            var several => throw InputException.In(folder, $"both {several[0]} and {several[1]} could be meant; keep one"),
        };
}
