namespace System.Security.Cryptography;

internal static class HMACSHA256
{
    public static byte[] HashData(byte[] key, byte[] source) =>
#if NETNANOFRAMEWORK
        throw new NotSupportedException("on nanoFramework this is only a declaration");
#else
        CryptographicOperations.HmacData(HashAlgorithmName.SHA256, key, source);
#endif
}
