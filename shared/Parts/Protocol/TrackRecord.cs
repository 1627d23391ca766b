using System;
using MeshTrack.Numerics;

namespace MeshTrack.Protocol;

/// <summary>
/// What one datagram says of one track. Only the fields that <see cref="Parts"/> names are set. As a spot it is where
/// the record puts the person: its sighting, or else its mean.
/// </summary>
internal sealed class TrackRecord : Spot
{
    /// <summary>In m/s.</summary>
    private const float MostSpeed = 30;

    public readonly Moments State = new();
    public readonly float[] Values = new float[RecordParts.MaxValues];

    /// <summary>Bits of <see cref="RecordParts"/>.</summary>
    public int Parts;

    /// <summary>
    /// False for what no node says of a person, and float32 could not fuse soundly: a wild speed or variance, or a
    /// covariance that is all but singular. Only damage to an unsigned datagram, or a faulty sender, gives these.
    /// </summary>
    public bool IsPlausible;

    public int Id;

    /// <summary>The id outranks all that are not senior.</summary>
    public bool IsSenior;

    /// <summary>The log-odds that the sender's frame added, which each receiver adds once.</summary>
    public float Evidence;

    public float TotalEvidence;
    public int Hop;
    public int UnseenMs;
    public int ValueCount;

    /// <summary>Decodes a record of a datagram that has been checked, and returns where the next starts.</summary>
    public int Read(byte[] b, int at)
    {
        int parts = b[at], id = BitConverter.ToInt32(b, at + 1);
        Parts = parts;
        Id = id & int.MaxValue;
        IsSenior = id < 0;
        Evidence = (sbyte)b[at + 5] * Wire.EvidenceUnit;
        if ((parts & RecordParts.Sighting) != 0)
        {
            IsPlausible = CovarianceCodec.GetSpot(b, at + RecordParts.FixedBytes, this);
            at += RecordParts.FixedBytes + CovarianceCodec.SpotBytes;
        }
        else
        {
            IsPlausible = true;
            at += RecordParts.FixedBytes;
        }

        return (parts & (RecordParts.State | RecordParts.Values)) == 0 ? at : ReadEstimate(b, at, parts);
    }

    private int ReadEstimate(byte[] b, int at, int parts)
    {
        Moments state = State;
        if ((parts & RecordParts.Mean) != 0)
        {
            Hop = b[at];
            TotalEvidence = (sbyte)b[at + 1] * Wire.EvidenceUnit;
            UnseenMs = b[at + 2] * RecordParts.UnseenUnitMs;
            state.X = (BitConverter.ToInt32(b, at + 2) >> 8) * Wire.CoordinateUnit;
            state.Y = (BitConverter.ToInt32(b, at + 5) >> 8) * Wire.CoordinateUnit;
            state.U = (BitConverter.ToInt32(b, at + 8) >> 8) * Wire.CoordinateUnit;
            state.V = (BitConverter.ToInt32(b, at + 11) >> 8) * Wire.CoordinateUnit;
            if (MostSpeed * MostSpeed < state.U * state.U + state.V * state.V) IsPlausible = false;
            at += RecordParts.MeanBytes;
        }

        if ((parts & RecordParts.Covariance) != 0)
        {
            if (!CovarianceCodec.GetMatrix(b, at, state)) IsPlausible = false;
            at += CovarianceCodec.MatrixBytes;
        }

        if ((parts & RecordParts.Sighting) == 0) SetPosition(state);
        if ((parts & RecordParts.Values) == 0) return at;
        ValueCount = b[at++];
        for (int i = 0; i < ValueCount; i++, at += Wire.ValueBytes) Values[i] = Wire.GetValue(b, at);
        return at;
    }
}
