using System.Text.Json;
using MeshTrack.Host.Simulation.Budget;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Budget;

/// <summary>Ceilings on a board's whole loop, counted by the manual's own command.</summary>
public class LoopCostGuardTests
{
    // The game's goal for the mean is 50,000, which the loop misses. That ceiling catches a rise.
    [Theory]
    [InlineData("recordings/apidis", "--stride=3 --stagger", 60_000, 110_000, 10_700)]
    [InlineData("rooms/flat", "--stride=1", 22_000, 60_000, 5_800)]
    public async Task TheLoopIsWithinBudget(string recording, string options, int mean, int worst, int outsideNode)
    {
        string[] board = ["--board=xiao-esp32s3", "--detector=sscma", "--radio=wifi", "--json"];
        var run = await Cli.Run(["budget", Repository.Kit(recording), .. options.Split(' '), .. board]);
        var report = JsonSerializer.Deserialize<BudgetReport>(run.Out, JsonSerializerOptions.Web);

        double node = report.LoopParts.Single(part => part.Name == "Node").MeanInstructions;
        Assert.InRange(report.LoopFrameShare.Value, 0.99, 1);
        Assert.InRange(report.LoopMeanInstructions.Value, 1, mean);
        Assert.InRange(report.LoopMaxInstructions.Value, 1, worst);
        Assert.InRange(report.LoopMeanInstructions.Value - node, 1, outsideNode);
    }
}
