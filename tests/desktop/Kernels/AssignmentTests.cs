using MeshTrack.Association;
using static MeshTrack.Tests.Kernels.Algebra;

namespace MeshTrack.Tests.Kernels;

public class AssignmentTests
{
    [Theory]
    [InlineData(0.3, false)]
    [InlineData(1.0, false)]
    [InlineData(0.8, true)]
    public void NoOtherAssignmentCostsLess(double density, bool ties)
    {
        var assignment = new Assignment(6, 6, 36);
        ForAll(random =>
        {
            int rows = random.Next(7), columns = random.Next(7);
            float Cost() => random.NextDouble() > density ? 0 : ties ? -random.Next(1, 4) : random.Between(-10, -0.01);
            float[][] costs =
                [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => Cost()).ToArray())];

            assignment.Begin(columns);
            foreach (float[] row in costs)
            {
                foreach (var (column, cost) in row.Index().Where(pair => pair.Item < 0))
                    assignment.AddPair(column, cost);
                assignment.EndRow();
            }

            var chosen = assignment.ColumnOf.Take(rows).Index().Where(pair => pair.Item != Assignment.None).ToList();
            Assert.Equal(rows - chosen.Count, assignment.Unassigned);
            Assert.Distinct(chosen.Select(pair => pair.Item));
            Assert.All(chosen, pair => Assert.True(costs[pair.Index][pair.Item] < 0));
            Assert.Equal(Least(costs, 0, 0), chosen.Sum(pair => costs[pair.Index][pair.Item]), 1e-4);
        });
    }

    [Fact]
    public void APairBeyondTheRoomIsRefused()
    {
        var assignment = new Assignment(1, 2, maxPairs: 1);
        assignment.Begin(2);

        Assert.True(assignment.AddPair(0, -1));
        Assert.False(assignment.AddPair(1, -2));
    }

    private static double Least(float[][] costs, int row, int taken) => row == costs.Length ? 0 : costs[row].Index()
        .Where(pair => (taken >> pair.Index & 1) == 0)
        .Select(pair => pair.Item + Least(costs, row + 1, taken | 1 << pair.Index))
        .Append(Least(costs, row + 1, taken))
        .Min();
}
