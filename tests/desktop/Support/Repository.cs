namespace MeshTrack.Tests.Support;

/// <summary>Finds files in the checkout, and in the optional reference data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path in the reference data. Skips the calling test when the data is absent.</summary>
    public static string Kit(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Assert.SkipUnless(Path.Exists(path), $"needs the reference data at ../shared/{relative}");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MeshTrack.slnx"))) folder = folder.Parent;
        return folder.FullName;
    }
}
