namespace MeshTrack.Host.Experiments;

/// <summary>Every experiment. A new one is a class and a line here.</summary>
internal static class ExperimentCatalog
{
    public static IReadOnlyList<Experiment> All() =>
    [
    ];
}
