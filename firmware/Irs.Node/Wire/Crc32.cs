namespace Irs.Node;

/// <summary>The CRC-32 of zlib and Ethernet, which guards wrapped lines and stored settings.</summary>
internal static class Crc32
{
    private const int Polynomial = -306674912;
    private static readonly int[] Table = BuildTable();

    /// <summary>The CRC of the first <paramref name="count"/> bytes, continuing from that of the bytes before them (0 for none).</summary>
    public static int Of(byte[] bytes, int count, int before = 0)
    {
        int[] table = Table;
        int crc = ~before;
        for (int index = 0; index < count; index++)
        {
            crc = table[(crc ^ bytes[index]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
        }

        return ~crc;
    }

    private static int[] BuildTable()
    {
        var table = new int[256];
        for (int index = 0; index < table.Length; index++)
        {
            int crc = index;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ (-(crc & 1) & Polynomial);
            }

            table[index] = crc;
        }

        return table;
    }
}
