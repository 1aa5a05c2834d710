using System.Security.Cryptography;
using Irs.Hal;

namespace Irs.Sim;

/// <summary>The host's own HMAC, for one thread. With a seeded generator its nonces repeat, as a simulation's must.</summary>
public sealed class HostCryptography(Random? seeded = null) : ICryptography
{
    private readonly byte[] hash = new byte[HMACSHA256.HashSizeInBytes];

    public byte[] Hmac(byte[] key, byte[] message)
    {
        HMACSHA256.HashData(key, message, hash);
        return hash;
    }

    public void FillRandom(byte[] bytes)
    {
        if (seeded is null)
        {
            RandomNumberGenerator.Fill(bytes);
        }
        else
        {
            seeded.NextBytes(bytes);
        }
    }
}
