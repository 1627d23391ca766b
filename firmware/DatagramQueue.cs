using System;

namespace MeshTrack.Firmware;

/// <summary>Datagrams on their way from one thread to another, packed end to end behind two-byte lengths.</summary>
internal sealed class DatagramQueue(int capacityBytes)
{
    /// <summary>Datagrams dropped for want of room.</summary>
    public int Overflows;

    private readonly byte[] _bytes = new byte[capacityBytes];
    private int _head, _tail;

    /// <summary>Copies a datagram in, if it fits.</summary>
    public void Add(byte[] datagram, int length)
    {
        lock (_bytes)
        {
            if (_tail + 2 + length > _bytes.Length)
            {
                Overflows++;
                return;
            }

            _bytes[_tail] = (byte)length;
            _bytes[_tail + 1] = (byte)(length >> 8);
            Array.Copy(datagram, 0, _bytes, _tail + 2, length);
            _tail += 2 + length;
        }
    }

    /// <summary>Copies the oldest datagram out and gives its length, or 0. Room returns once all are taken.</summary>
    public int Take(byte[] buffer)
    {
        // Only this method empties the queue, so looking needs no lock, and an idle step takes none.
        if (_tail == 0) return 0;
        lock (_bytes)
        {
            int length = _bytes[_head] | (_bytes[_head + 1] << 8);
            Array.Copy(_bytes, _head + 2, buffer, 0, length);
            _head += 2 + length;
            if (_head == _tail) _head = _tail = 0;
            return length;
        }
    }
}
