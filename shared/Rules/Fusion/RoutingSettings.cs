namespace MeshTrack.Fusion;

/// <summary>When a neighbour's record is about one of this node's people, and whose id for them wins.</summary>
internal static class RoutingSettings
{
    /// <summary>Squared Mahalanobis distances, to the track of the same id or of another.</summary>
    public const float SameIdGate = 60f, OtherIdGate = 11f;

    /// <summary>A record this near, in m, to the state of the track with its id is inside the gate.</summary>
    public const float SureMetres = 1.1f;

    /// <summary>
    /// Dissent at which a node gives up an id. Of two nodes that differ, the one with the higher id yields.
    /// </summary>
    public const int YieldToLower = 3, YieldToHigher = 7;

    /// <summary>A neighbour's news of someone is newer than ours if it is later by this many ms.</summary>
    public const int FresherMs = 150;

    /// <summary>Errors of the clocks can make one sighting seem later by this many ms.</summary>
    public const int SameSightingMs = 40;

    /// <summary>Time enough, in ms, for an objection to reach the cameras and their answer to come back.</summary>
    public const int DisputeMs = 1000;
}
