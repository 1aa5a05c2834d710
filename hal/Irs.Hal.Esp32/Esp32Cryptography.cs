using System;
using System.Security.Cryptography;

namespace Irs.Hal.Esp32;

/// <summary>The runtime's native HMAC. Its <c>Random</c> is the chip's hardware generator, whatever the seed.</summary>
internal sealed class Esp32Cryptography : ICryptography
{
    public byte[] Hmac(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public void FillRandom(byte[] bytes) => new Random().NextBytes(bytes);
}
