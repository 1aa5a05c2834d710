namespace Irs.Hal;

/// <summary>What an <see cref="IPlatform"/> also implements where its runtime has a CRC-32 far quicker than interpreted code.</summary>
public interface ICrcUnit
{
    /// <summary>The CRC-32 of zlib and Ethernet over the first <paramref name="count"/> bytes, which are at most 32,767.</summary>
    int Crc32(byte[] bytes, int count);
}
