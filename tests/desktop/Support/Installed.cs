namespace MeshTrack.Tests.Support;

/// <summary>Finds the programs that tests start.</summary>
internal static class Installed
{
    /// <summary>A program's full path, or null.</summary>
    public static string Find(string program) =>
        $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
            .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>A program's full path. Skips the calling test when it is absent.</summary>
    public static string Require(string program)
    {
        Assert.SkipWhen(Find(program) is null, $"needs {program} on the PATH");
        return Find(program);
    }
}
