using System;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Threading;
using MeshTrack.Hosting;

namespace MeshTrack.Firmware;

/// <summary>
/// UDP broadcast over the Wi-Fi network that is stored on the board, which the platform joins and rejoins by itself.
/// An access point sends broadcasts in bursts and the socket holds only six, so a thread of its own drains it.
/// </summary>
internal sealed class UdpLink(byte[] address, int port) : ILink
{
    private const int QueueBytes = 8192;
    private const int TimeoutMs = 50;

    private readonly IPEndPoint _everyone = new(new IPAddress(address), port);
    private readonly IPEndPoint _local = new(IPAddress.Any, port);
    private readonly DatagramQueue _queue = new(QueueBytes);
    private readonly byte[] _datagram = new byte[NodeLoop.ReceiveBytes];
    private Socket? _socket, _failed;

    public int Overflows() => _queue.Overflows;

    public bool Open()
    {
        // With Wi-Fi down every socket call throws, and each exception is garbage to collect.
        if (!NetworkInterface.GetIsNetworkAvailable()) return false;
        Socket? socket = null;
        try
        {
            socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Broadcast, true);
            socket.SendTimeout = TimeoutMs;
            socket.ReceiveTimeout = TimeoutMs;
            socket.Bind(_local);
            _socket = socket;
            return true;
        }
        catch (SocketException)
        {
            Release(socket);
            return false;
        }
    }

    public void Close()
    {
        Socket? socket = _socket;
        _socket = null;
        Release(socket);
    }

    public int Receive(byte[] buffer)
    {
        int length = _queue.Take(buffer);
        return length == 0 && _failed == _socket ? -1 : length;
    }

    public bool Send(byte[] datagram, int length)
    {
        try
        {
            return _socket!.SendTo(datagram, 0, length, SocketFlags.None, _everyone) == length;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>The draining thread.</summary>
    public void Listen()
    {
        while (true)
        {
            Socket? socket = _socket;
            if (socket == null || socket == _failed) Thread.Sleep(TimeoutMs);
            else if (!TryDrain(socket)) _failed = socket;
        }
    }

    // Receive would throw at its timeout, so Poll does the waiting. ReceiveFrom would allocate.
    private bool TryDrain(Socket socket)
    {
        try
        {
            if (!socket.Poll(TimeoutMs * 1000, SelectMode.SelectRead)) return true;
            int length = socket.Receive(_datagram, 0, _datagram.Length, SocketFlags.None);
            if (length > 0) _queue.Add(_datagram, length);
            return true;
        }
        catch (Exception)
        {
            // The network went down, or the loop closed the socket under this thread.
            return false;
        }
    }

    // The stack has sixteen sockets, so one that is given up must be given back.
    private static void Release(Socket? socket)
    {
        try
        {
            socket?.Close();
        }
        catch (SocketException)
        {
            // It is as closed as it can be.
        }
    }
}
