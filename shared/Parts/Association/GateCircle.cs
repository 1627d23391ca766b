namespace MeshTrack.Association;

/// <summary>
/// A candidate track's gate, taken to be round. Every box is tested against every circle, so they form a chain, which
/// an interpreter walks in fewer instructions than it takes to index arrays.
/// </summary>
internal sealed class GateCircle(int column, GateCircle? next)
{
    /// <summary>The track's index among the candidates.</summary>
    public readonly int Column = column;

    /// <summary>The circle of the candidate before; null for the first.</summary>
    public readonly GateCircle? Next = next;

    /// <summary>The centre, in m from the point under the camera.</summary>
    public float X, Y;

    /// <summary>The square of how far the gate extends in most directions, in m².</summary>
    public float Reach;

    /// <summary>Makes a table whose n-th entry starts the chain of the first n candidates.</summary>
    public static GateCircle?[] Chains(int capacity)
    {
        var chains = new GateCircle?[capacity + 1];
        for (int column = 0; column < capacity; column++) chains[column + 1] = new GateCircle(column, chains[column]);
        return chains;
    }
}
