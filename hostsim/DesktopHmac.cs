using System.Security.Cryptography;

namespace MeshTrack.Host;

/// <summary>HMAC-SHA256 from the desktop's own library, for <see cref="NodeSettings.Hmac"/>.</summary>
internal sealed class DesktopHmac : IHmac
{
    /// <summary>The results made so far. On a board each is an allocation.</summary>
    public long Results { get; private set; }

    public byte[] Compute(byte[] key, byte[] message)
    {
        Results++;
        return HMACSHA256.HashData(key, message);
    }
}
