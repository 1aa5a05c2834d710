namespace Irs.Hal;

/// <summary>Places bits in a frame of zeros. Position 0 is the first bit on the wire.</summary>
internal static class WireBits
{
    public static void Put(byte[] frame, int position, int bit) => frame[position >> 3] |= (byte)((bit & 1) << (7 - (position & 7)));

    public static void PutMsbFirst(byte[] frame, int position, int value, int bits)
    {
        for (int bit = 0; bit < bits; bit++)
        {
            Put(frame, position + bits - 1 - bit, value >> bit);
        }
    }

    public static void PutLsbFirst(byte[] frame, int position, int value, int bits)
    {
        for (int bit = 0; bit < bits; bit++)
        {
            Put(frame, position + bit, value >> bit);
        }
    }
}
