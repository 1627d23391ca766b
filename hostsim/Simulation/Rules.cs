using MeshTrack.Fusion;

namespace MeshTrack.Host.Simulation;

/// <summary>Everything that <c>--fusion</c> can name.</summary>
internal static class Rules
{
    /// <summary>The rules that run on a node.</summary>
    public static IReadOnlyList<RuleEntry> OnNodes { get; } = [.. RuleCatalog.All()];

    public static IReadOnlyList<string> Names { get; } = [.. OnNodes.Select(rule => rule.Name), CentralTracker.Name];

    public static RuleEntry Find(string name) =>
        OnNodes.FirstOrDefault(rule => rule.Name == name) ??
        throw new InputException($"there is no rule \"{name}\"; the rules are {string.Join(", ", Names)}");

    /// <summary>Makes a node that runs <see cref="NodeSettings.Rule"/>.</summary>
    public static Node MakeNode(NodeSettings settings) => new(settings, Find(settings.Rule));
}
