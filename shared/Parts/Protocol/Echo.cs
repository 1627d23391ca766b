using System;

namespace MeshTrack.Protocol;

/// <summary>
/// What a signed datagram carries before its tag: the name of a datagram that its sender has heard. The node that sent
/// that one then knows that this one was made afterwards, which no recording can show.
/// </summary>
internal sealed class Echo
{
    public const int Bytes = 8;

    /// <summary>In place of a node's id, when the sender has heard nobody.</summary>
    public const int Nobody = 0x7FFF;

    private const int AskingBit = 0x8000;

    /// <summary>The sender, count of starts and sequence number of the datagram that was heard.</summary>
    public int Node, Boot, Sequence;

    /// <summary>The sender waits for an echo of its own datagrams.</summary>
    public bool Asking;

    public void Write(byte[] b, int at)
    {
        Wire.Put16(b, at, Asking ? Node | AskingBit : Node);
        Wire.Put16(b, at + 2, Boot);
        Wire.Put32(b, at + 4, Sequence);
    }

    public void Read(byte[] b, int at)
    {
        int word = BitConverter.ToInt16(b, at);
        Asking = (word & AskingBit) != 0;
        Node = word & Nobody;
        Boot = BitConverter.ToInt16(b, at + 2) & DatagramHeader.BootMask;
        Sequence = BitConverter.ToInt32(b, at + 4);
    }
}
