namespace MeshTrack.Host.Simulation.Networks;

/// <summary>What all nodes together have sent. Bytes are UDP payload.</summary>
internal readonly record struct Traffic(long Datagrams, long Bytes, int MaxDatagramBytes)
{
    public Traffic Plus(int bytes) => Plus(new Traffic(1, bytes, bytes));

    public Traffic Plus(Traffic more) =>
        new(Datagrams + more.Datagrams, Bytes + more.Bytes, Math.Max(MaxDatagramBytes, more.MaxDatagramBytes));
}
