using MeshTrack.Numerics;

namespace MeshTrack.Protocol;

/// <summary>What one datagram says of one track. Only the fields that <see cref="Parts"/> names are set.</summary>
internal sealed class TrackRecord
{
    public readonly Spot Sighting = new();
    public readonly Gaussian State = new();
    public readonly float[] Values = new float[RecordParts.MaxValues];

    /// <summary>Bits of <see cref="RecordParts"/>.</summary>
    public int Parts;

    public int Id;

    /// <summary>The log-odds that the sender's frame added, which each receiver adds once.</summary>
    public float Evidence;

    public float TotalEvidence;
    public int Hop;
    public int UnseenMs;
    public int ValueCount;

    /// <summary>Set by the receiver: the squared Mahalanobis distance to the track that it paired the record with.</summary>
    public float DistanceSquared;
}
