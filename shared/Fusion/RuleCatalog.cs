using MeshTrack.Association;
using MeshTrack.Tracks;

namespace MeshTrack.Fusion;

/// <summary>Makes a rule for a node's tracker.</summary>
internal delegate FusionRule RuleFactory(Tracker tracker);

/// <summary>A rule's name, its code on the wire, and how to make it.</summary>
internal sealed class RuleEntry(string name, int code, RuleFactory create)
{
    public readonly string Name = name;
    public readonly int Code = code;
    public readonly RuleFactory Create = create;
}

/// <summary>Every rule in the core. A new rule is one file and one line here. Codes never change.</summary>
internal static class RuleCatalog
{
    public const string Default = "hybrid";

    /// <summary>A method, because nanoCLR may run a static initialiser before the one that holds its lambdas.</summary>
    public static RuleEntry[] All() =>
    [
        new("none", 0, t => new NoFusionRule(t)),
        new("hybrid", 1, t => new HybridRule(Eager(t))),
        new("acf", 2, t => new AcfRule(Eager(t), RoundsOr(t, 1))),
        new("n-consensus", 3, t => new NConsensusRule(Eager(t), RoundsOr(t, NConsensusRule.DefaultRounds(t.Settings)))),
        new("eicf1", 10, t => new InformationConsensusRule(Extended(t), 1)),
        new("eicf2", 11, t => new Eicf2Rule(Extended(t))),
        new("eiwcf", 12, t => new InformationConsensusRule(Extended(t), t.Settings.NodeCount)),
        new("acaf", 13, t => new AcafRule(t)),
        new("acaf-eif", 14, t => new AcafRule(Extended(t))),
        new("baf", 15, t => new BafRule(t, sendsDelay: false)),
        new("baf-eif", 16, t => new BafRule(Extended(t), sendsDelay: false)),
        new("baf-delay", 17, t => new BafRule(t, sendsDelay: true)),
        new("baf-delay-eif", 18, t => new BafRule(Extended(t), sendsDelay: true)),
        new("acf-basic", 30, t => new BasicAcfRule(t, RoundsOr(t, 1))),
        new("ipda-acf1", 31, t => new AcfRule(With(AssociationNames.Pda, t), RoundsOr(t, 1))),
        new("ipda-acf2", 32, t => new AcfRule(With(AssociationNames.Ipda, t), RoundsOr(t, 1))),
        new("amcf", 33, t => new AmcfRule(With(AssociationNames.Jpda, t), t.Settings.Weights)),
        new("amcf-equal", 34, t => new AmcfRule(With(AssociationNames.Jpda, t), null)),
        new("gkcf", 35, t => new GkcfRule(t)),
        new("dsciwcf", 36, t => MtscfRule.For(t)),
        new("mtscf", 37, t => MtscfRule.For(With(AssociationNames.Jpda, t))),
    ];

    public static RuleEntry? Find(string name)
    {
        foreach (RuleEntry entry in All())
        {
            if (entry.Name == name) return entry;
        }

        return null;
    }

    public static string Names()
    {
        string names = "";
        foreach (RuleEntry entry in All()) names = names == "" ? entry.Name : names + ", " + entry.Name;
        return names;
    }

    private static Tracker Eager(Tracker tracker)
    {
        tracker.AdvancesWithFrames = true;
        return tracker;
    }

    /// <summary>The configured number of rounds, or else the rule's own.</summary>
    public static int RoundsOr(Tracker tracker, int rounds) =>
        tracker.Settings.Rounds == 0 ? rounds : tracker.Settings.Rounds;

    /// <summary>Gives a tracker the rule's own association, unless one is configured.</summary>
    public static Tracker With(string association, Tracker tracker)
    {
        if (tracker.Settings.Association == null) tracker.Soft = new SoftAssociation(tracker, association);
        return tracker;
    }

    /// <summary>Makes a tracker's filter the extended one.</summary>
    public static Tracker Extended(Tracker tracker)
    {
        tracker.Extended = true;
        return tracker;
    }
}
