using System;

namespace MeshTrack.Protocol;

/// <summary>
/// Makes and checks the tag that ends a signed datagram: the start of an HMAC-SHA256 under the site's key.
/// </summary>
internal sealed class Signer(byte[] key, IHmac hmac)
{
    public const int TagBytes = 8;

    private const int LengthAt = NodeLimits.DatagramBytes - 2;

    /// <summary>
    /// A board hashes whole arrays only, so the bytes go into one of a fixed size. Their count ends it, or a datagram
    /// with zeros added would keep its tag.
    /// </summary>
    private readonly byte[] _message = new byte[NodeLimits.DatagramBytes];

    /// <summary>Fills in the last <see cref="TagBytes"/> of a datagram.</summary>
    public void Sign(byte[] datagram, int length) =>
        Array.Copy(Digest(datagram, length - TagBytes), 0, datagram, length - TagBytes, TagBytes);

    /// <summary>True when the tag is right. The time taken does not depend on where a wrong one differs.</summary>
    public bool Verify(byte[] datagram, int length)
    {
        int at = length - TagBytes;
        byte[] digest = Digest(datagram, at);
        return ((BitConverter.ToInt32(digest, 0) ^ BitConverter.ToInt32(datagram, at)) |
            (BitConverter.ToInt32(digest, 4) ^ BitConverter.ToInt32(datagram, at + 4))) == 0;
    }

    private byte[] Digest(byte[] datagram, int count)
    {
        Array.Copy(datagram, 0, _message, 0, count);
        Array.Clear(_message, count, LengthAt - count);
        Wire.Put16(_message, LengthAt, count);
        return hmac.Compute(key, _message);
    }
}
