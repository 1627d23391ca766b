namespace MeshTrack.Protocol;

/// <summary>Whether a datagram can be read.</summary>
internal enum DatagramStatus
{
    Valid,
    Malformed,
    OtherVersion,
}

/// <summary>Decodes a datagram. It is checked whole before any of it is used, and no input makes it throw.</summary>
internal sealed class DatagramReader
{
    public readonly DatagramHeader Header = new();
    public readonly TrackRecord Record = new();

    /// <summary>Where the next record starts.</summary>
    public int Position;

    /// <summary>The open datagram, and where its records end.</summary>
    public byte[] Datagram = new byte[0];
    public int End;

    /// <summary>Opens a datagram whole, without checking its tag.</summary>
    public DatagramStatus Open(byte[] datagram, int length)
    {
        DatagramStatus status = OpenHeader(datagram, length);
        return status != DatagramStatus.Valid || OpenRecords(datagram, length) ? status : DatagramStatus.Malformed;
    }

    /// <summary>The first half of <see cref="Open"/>, whose cost does not grow with the datagram.</summary>
    public DatagramStatus OpenHeader(byte[] datagram, int length)
    {
        Position = End = 0;
        if (length < 2 || length > datagram.Length || length > NodeLimits.DatagramBytes)
            return DatagramStatus.Malformed;
        if (datagram[0] != DatagramHeader.Magic) return DatagramStatus.Malformed;
        if (datagram[1] != DatagramHeader.Version) return DatagramStatus.OtherVersion;
        if (length < DatagramHeader.Bytes) return DatagramStatus.Malformed;
        Header.Read(datagram);
        if (Header.Signed && length < DatagramHeader.Bytes + Gate.TrailerBytes) return DatagramStatus.Malformed;
        return Header.Sender > NodeLimits.NodeId ? DatagramStatus.Malformed : DatagramStatus.Valid;
    }

    /// <summary>The second half, for a datagram whose header is valid. False when its records are not.</summary>
    public bool OpenRecords(byte[] datagram, int length)
    {
        if (Header.Signed) length -= Gate.TrailerBytes;
        if (!RecordsFill(datagram, length)) return false;
        Datagram = datagram;
        End = length;
        Position = DatagramHeader.Bytes;
        return true;
    }

    /// <summary>Decodes the next record into <see cref="Record"/>. False at the end.</summary>
    public bool Next()
    {
        if (Position >= End) return false;
        Position = Record.Read(Datagram, Position);
        return true;
    }

    /// <summary>True when whole records fill the datagram exactly.</summary>
    private static bool RecordsFill(byte[] b, int length)
    {
        byte[] bytes = RecordParts.Bytes;
        int at = DatagramHeader.Bytes;
        while (at < length)
        {
            int parts = b[at];
            at += bytes[parts & 7];
            if ((parts & (RecordParts.Values | ~RecordParts.All)) == 0) continue;
            if (parts > RecordParts.All || at >= length || b[at] > RecordParts.MaxValues) return false;
            at += 1 + b[at] * Wire.ValueBytes;
        }

        return at == length;
    }
}
