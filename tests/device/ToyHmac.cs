namespace MeshTrack.DeviceTests;

/// <summary>Lets signing run where nanoCLR has no cryptography. It notices damage, but is not secure.</summary>
internal sealed class ToyHmac : IHmac
{
    private readonly byte[] _digest = new byte[32];

    public byte[] Compute(byte[] key, byte[] message)
    {
        int sum = key[0];
        foreach (byte next in message) sum = sum * 31 + next;
        for (int i = 0; i < _digest.Length; i++) _digest[i] = (byte)(sum >> (i % 4 * 8));
        return _digest;
    }
}
