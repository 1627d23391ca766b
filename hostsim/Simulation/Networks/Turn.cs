namespace MeshTrack.Host.Simulation.Networks;

/// <summary>
/// A capture or a poll, with the place that it has in <see cref="Network"/>'s queue. At one instant captures come
/// first, in order of rank, and then polls, in the order of the turns that asked for them.
/// </summary>
internal sealed class Turn : IComparable<Turn>
{
    private readonly int rank;

    /// <summary>The turn that asked for a poll. Null for a capture.</summary>
    private Turn? cause;

    private Turn(long micros, int rank) => (Micros, this.rank) = (micros, rank);

    public long Micros { get; }

    public static Turn OfCapture(long micros, int camera) => new(micros, camera);

    /// <summary>
    /// Keeps the order of all polls that are still to come and forgets their history, which would grow for ever.
    /// </summary>
    public static void CutHistory(List<Turn> waiting)
    {
        waiting.Sort();
        for (int i = 0; i < waiting.Count; i++) waiting[i].cause = new Turn(long.MinValue, i);
    }

    public Turn AskForPoll(long micros) => new(micros, 0) { cause = this };

    public int CompareTo(Turn? other) =>
        ReferenceEquals(this, other) ? 0
        : Micros != other!.Micros ? Micros.CompareTo(other.Micros)
        : (cause, other.cause) switch
        {
            (null, null) => rank.CompareTo(other.rank),
            (null, _) => -1,
            (_, null) => 1,
            _ => cause.CompareTo(other.cause),
        };
}
