using Irs.Hal;

namespace Irs.Node;

/// <summary>The CRC-32 of zlib and Ethernet, which guards wrapped lines and stored settings.</summary>
internal static class Crc32
{
    private const int Polynomial = -306674912;

    // Half a byte at a time: a table for whole bytes would take 1 KB of heap.
    private static readonly int[] Table = BuildTable();

    /// <summary>
    /// The CRC of the first <paramref name="count"/> bytes, continuing from that of the bytes before them (0 for none).
    /// The platform's <paramref name="unit"/> does the work where there is one.
    /// </summary>
    public static int Of(ICrcUnit? unit, byte[] bytes, int count, int before)
    {
        if (unit == null || count < sizeof(int))
        {
            return Of(bytes, count, before);
        }

        // A CRC goes on from another as it starts afresh on bytes whose first four have the other folded in.
        Fold(bytes, before);
        int crc = unit.Crc32(bytes, count);
        Fold(bytes, before);
        return crc;
    }

    public static int Of(ICrcUnit? unit, byte[] bytes, int count) => unit == null ? Of(bytes, count) : unit.Crc32(bytes, count);

    public static int Of(byte[] bytes, int count, int before = 0)
    {
        int[] table = Table;
        int crc = ~before;
        for (int index = 0; index < count; index++)
        {
            crc ^= bytes[index];
            crc = table[crc & 15] ^ ((crc >> 4) & 0xFFFFFFF);
            crc = table[crc & 15] ^ ((crc >> 4) & 0xFFFFFFF);
        }

        return ~crc;
    }

    private static void Fold(byte[] bytes, int crc)
    {
        for (int index = 0; index < sizeof(int); index++)
        {
            bytes[index] = (byte)((bytes[index] ^ (crc >> (8 * index))) & 0xFF);
        }
    }

    private static int[] BuildTable()
    {
        var table = new int[16];
        for (int index = 0; index < table.Length; index++)
        {
            int crc = index;
            for (int bit = 0; bit < 4; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ (-(crc & 1) & Polynomial);
            }

            table[index] = crc;
        }

        return table;
    }
}
