using System.Threading;
using MeshTrack.StandIns;

namespace System.Net.Sockets;

internal enum AddressFamily { InterNetwork = 2 }

internal enum SocketType { Dgram = 2 }

internal enum ProtocolType { Udp = 17 }

internal enum SocketOptionLevel { Socket = 65535 }

internal enum SocketOptionName { Broadcast = 32 }

internal enum SocketFlags { None }

internal enum SelectMode { SelectRead }

internal class SocketException(int errorCode) : Exception
{
    public int ErrorCode => errorCode;
}

/// <summary>nanoFramework.System.Net's UDP socket on an ESP32.</summary>
internal class Socket
{
    private const int TickMs = 10, MaxSockets = 16;
    private const int NetworkDown = 10050, NoBuffers = 10055, TimedOut = 10060;

    private readonly Board _board = Board.Current;
    private bool _closed;

    public Socket(AddressFamily addressFamily, SocketType socketType, ProtocolType protocolType)
    {
        if (_board.OpenSockets == MaxSockets) throw new SocketException(NoBuffers);
        _board.OpenSockets++;
        _board.SocketsMade++;
        _board.SendError = 0;
    }

    public int ReceiveTimeout { get; set; }

    public int SendTimeout { get; set; }

    public void SetSocketOption(SocketOptionLevel optionLevel, SocketOptionName optionName, bool optionValue)
    {
    }

    public void Bind(EndPoint localEP) => _board.BoundPort = ((IPEndPoint)localEP).Port;

    public bool Poll(int microSeconds, SelectMode mode)
    {
        for (int waitedMs = 0; ; waitedMs += TickMs)
        {
            RequireNetwork();
            if (_board.Waiting.Count > 0) return true;
            if (microSeconds >= 0 && waitedMs * 1000 >= microSeconds) return false;
            Thread.Sleep(TickMs);
        }
    }

    public int Receive(byte[] buffer, int offset, int size, SocketFlags socketFlags)
    {
        if (!Poll(ReceiveTimeout > 0 ? ReceiveTimeout * 1000 : -1, SelectMode.SelectRead))
            throw new SocketException(TimedOut);
        var datagram = (byte[])_board.Waiting[0]!;
        _board.Waiting.RemoveAt(0);
        int length = datagram.Length < size ? datagram.Length : size;
        Array.Copy(datagram, 0, buffer, offset, length);
        return length;
    }

    public int SendTo(byte[] buffer, int offset, int size, SocketFlags socketFlags, EndPoint remoteEP)
    {
        RequireNetwork();
        if (_board.SendError != 0) throw new SocketException(_board.SendError);
        _board.SentAddress = ((IPEndPoint)remoteEP).Address.GetAddressBytes();
        _board.SentPort = ((IPEndPoint)remoteEP).Port;
        _board.Sent.Add(Board.Copy(buffer, offset, size));
        return size;
    }

    public void Close()
    {
        if (!_closed) _board.OpenSockets--;
        _board.Waiting.Clear();
        _closed = true;
    }

    private void RequireNetwork()
    {
        if (_closed) throw new InvalidOperationException("the socket is closed");
        if (!_board.WifiUp) throw new SocketException(NetworkDown);
    }
}
