namespace System.Net;

internal abstract class EndPoint;

internal class IPEndPoint(IPAddress address, int port) : EndPoint
{
    public IPAddress Address => address;

    public int Port => port;
}

internal class IPAddress(byte[] address)
{
    public static readonly IPAddress Any = new(new byte[4]);

    public byte[] GetAddressBytes() => address;
}
