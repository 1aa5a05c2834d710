namespace System.IO.Hashing;

/// <summary>The CRC of the chip's ROM. The runtime keeps the length in 16 signed bits.</summary>
internal static class Crc32
{
    public static uint HashToUInt32(SpanByte source)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(source.Length, short.MaxValue);
        uint crc = uint.MaxValue;
        foreach (byte value in source.Array.AsSpan(source.Start, source.Length))
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (uint.IsOddInteger(crc) ? 0xEDB88320 : 0);
            }
        }

        return ~crc;
    }
}
