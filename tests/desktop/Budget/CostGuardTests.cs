using MeshTrack.Filters;
using MeshTrack.Host.Simulation.Budget;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Host.Simulation.Scenes;
using MeshTrack.Numerics;

namespace MeshTrack.Tests.Budget;

/// <summary>The costs that let the core run on an ESP32. The counts are exact, so these tests never flake.</summary>
public class CostGuardTests
{
    public static TheoryData<string> CoreRules => [.. Fusion.RuleCatalog.All().Select(rule => rule.Name)];

    [Theory]
    [InlineData("hybrid", 51_000)]
    [InlineData("acf", 69_000)]
    [InlineData("n-consensus", 172_000)]
    public void TheRealGamesMeanFrameIsWithinBudget(string rule, int instructions) =>
        Assert.InRange(Budgets.Of(Game.Apidis, rule).MeanInstructions, 1, instructions);

    [Fact]
    public void SigningAddsAtMost1000Instructions() => Assert.InRange(
        Budgets.OfApidis("hybrid", withSigning: true).MeanInstructions -
            Budgets.Of(Game.Apidis, "hybrid").MeanInstructions, 1, 1000);

    [Theory]
    [InlineData("hybrid", 115_000)]
    [InlineData("acf", 172_500)]
    [InlineData("n-consensus", 430_000)]
    public void TheRealGamesWorstFrameIsWithinBudgetAndNothingIsAllocated(string rule, int instructions)
    {
        var budget = Budgets.Of(Game.Apidis, rule);

        Assert.InRange(budget.MaxInstructions, 1, instructions);
        Assert.Equal(0, budget.AllocatedBytes);
    }

    // This game has more boxes than the real one. Its ceilings are no targets: they catch a marked rise.
    [Theory]
    [InlineData("hybrid", 77_000, 190_000)]
    [InlineData("acf", 105_000, 225_000)]
    [InlineData("n-consensus", 215_000, 335_000)]
    public void TheGeneratedGameCostsNoMoreThanItDid(string rule, int mean, int worst)
    {
        var budget = Budgets.Of(Game.Generated, rule);

        Assert.InRange(budget.MeanInstructions, 1, mean);
        Assert.InRange(budget.MaxInstructions, 1, worst);
        Assert.Equal(0, budget.AllocatedBytes);
    }

    [Theory]
    [InlineData(Game.Apidis)]
    [InlineData(Game.Generated)]
    public void HybridSendsAtMost3000BytesASecond(Game game) =>
        Assert.InRange(Budgets.Of(game, "hybrid").BytesPerNodeSecond, 1, 3000);

    [Theory]
    [MemberData(nameof(CoreRules))]
    public void NothingIsAllocatedEvenWhenFullSignedAndOnAPoorRadio(string rule)
    {
        var budget = Budgets.OfGeneratedGame(
            new() { Fusion = rule, Radio = Radio.Poor, Signed = true, MaxTracks = 8, MaxDetections = 6 });

        Assert.True(budget.OverCapacity > 0);
        Assert.Empty(budget.Methods.Where(method => method.AllocatedBytes > 0).Select(method => method.Name));
    }

    [Fact]
    public void OnePredictAndUpdateTakesAtMost450Instructions()
    {
        var work = MeteredContext.Run(static meter =>
        {
            var state = new Moments { XX = 1, YY = 1, UU = 1, VV = 1 };
            var measurement = new Spot { X = 0.1f, XX = 0.04f, YY = 0.04f };
            return meter.Measure(() =>
            {
                Motion.Predict(state, 0.12f, 1);
                Assert.True(InformationFilter.Update(state, measurement));
            });
        });

        Assert.InRange(work.Instructions, 1, 450);
    }

    [Theory]
    [InlineData("hybrid")]
    [InlineData("acf")]
    [InlineData("n-consensus")]
    public void ANodeWith16TracksAnd8NeighboursFitsIn48Kilobytes(string rule)
    {
        var settings = new Deployment(BasketballScene.Generate(seed: 1, seconds: 1).Site, null).SettingsOf(0);
        (settings.Rule, settings.MaxTracks, settings.MaxDetections, settings.MaxNeighbours) = (rule, 16, 16, 8);

        Assert.InRange(NanoHeap.Retained(new Node(settings)), 1, 48 * 1024);
    }

    [Fact]
    public void TenTimesTheCamerasCostANodeAtMostHalfAsMuchAgain()
    {
        var (small, large) = (Budgets.OfHall(25), Budgets.OfHall(250));

        Assert.InRange(large.MeanInstructions, 1, 1.5 * small.MeanInstructions);
        Assert.InRange(large.BytesPerNodeSecond, 1, 1.5 * small.BytesPerNodeSecond);
        Assert.Equal(0, large.AllocatedBytes);
    }
}
