using MeshTrack.Association;
using MeshTrack.Fusion;
using MeshTrack.Host.Baselines;

namespace MeshTrack.Host.Simulation;

/// <summary>Everything that <c>--fusion</c> can name.</summary>
internal static class Rules
{
    /// <summary>The rules that run on a node.</summary>
    public static IReadOnlyList<RuleEntry> OnNodes { get; } =
    [
        .. RuleCatalog.All(),

        // Baselines, which exist only for comparison and are never flashed.
        new("icf-thesis", 100, t => new UnalignedIcfRule(t)),
        new("ici", 101, t => new IciRule(t)),
        new("cci", 102, t => new NConsensusRule(t, rounds: 1)), // In one hop, each node is the fusion centre.
        new("acdtt", 103, t =>
            new MaximumConsensusRule(t, RuleCatalog.RoundsOr(t, InformationConsensusRule.DefaultRounds))),
        new("mcaf", 104, t => new MaximumConsensusRule(t, rounds: 1)),
        new("saf", 105, t => new SafRule(t)),
        new("saf-ed", 106, t => new SafEdRule(t)),
        new("abf", 107, t => new AbfRule(t)),
        new("kcf", 130, t => new KcfRule(t)),
        new("ekcf", 131, t => new KcfRule(RuleCatalog.Extended(t))),
        new("ipda-kcf", 132, t => new KcfRule(RuleCatalog.With(AssociationNames.Ipda, t))),
        new("jpda-kcf", 133, t => new KcfRule(RuleCatalog.With(AssociationNames.Jpda, t))),
        new("jpda-ekcf", 134, t => new KcfRule(RuleCatalog.With(AssociationNames.Jpda, RuleCatalog.Extended(t)))),
        new("icf", 135, t => MticRule.For(t)),
        new("ipda-icf", 136, t => MticRule.For(RuleCatalog.With(AssociationNames.Pda, t), rounds: 1)),
        new("mtic", 137, t => MticRule.For(RuleCatalog.With(AssociationNames.Jpda, t))),
        new("emtic", 138, t => MticRule.For(RuleCatalog.With(AssociationNames.Jpda, RuleCatalog.Extended(t)))),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. OnNodes.Select(rule => rule.Name), CentralTracker.Name];

    public static RuleEntry Find(string name) =>
        OnNodes.FirstOrDefault(rule => rule.Name == name) ??
        throw new InputException($"there is no rule \"{name}\"; the rules are {string.Join(", ", Names)}");

    /// <summary>Makes a node that runs <see cref="NodeSettings.Rule"/>.</summary>
    public static Node MakeNode(NodeSettings settings) => new(settings, Find(settings.Rule));
}
