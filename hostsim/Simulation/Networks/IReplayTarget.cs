namespace MeshTrack.Host.Simulation.Networks;

/// <summary>Whatever a recording is played to.</summary>
internal interface IReplayTarget
{
    /// <summary>The trackers' ids in a run's output.</summary>
    IReadOnlyList<int> Ids { get; }

    IReadOnlyList<NodeCounters> Counters { get; }

    /// <summary>Plays the next few periods, and notes each one's rows and traffic in it.</summary>
    /// <param name="boxes">Room for any one camera's frame.</param>
    void Play(IReadOnlyList<Period> periods, BoxFrame boxes, CancellationToken cancel);
}
