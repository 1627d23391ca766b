using System.Security.Cryptography;

namespace MeshTrack.Firmware;

/// <summary>The platform's HMAC. The static form allocates only its result, where ComputeHash also copies it.</summary>
internal sealed class NativeHmac : IHmac
{
    public byte[] Compute(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);
}
