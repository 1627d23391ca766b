namespace MeshTrack.Tests.Conformance;

/// <summary>The nanoFramework assemblies that the build copies beside the tests.</summary>
internal static class NanoBuild
{
    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "nano");

    /// <summary>The core, as built for netnano1.0.</summary>
    public static string Core { get; } = Path.Combine(Folder, "MeshTrack.Core.dll");

    /// <summary>nanoFramework's own mscorlib.</summary>
    public static string CoreLibrary { get; } = Path.Combine(Folder, "mscorlib.dll");
}
