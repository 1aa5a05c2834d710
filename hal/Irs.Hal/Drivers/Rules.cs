using System;

namespace Irs.Hal;

internal static class Rules
{
    public const int MaxElements = 4096;

    /// <summary>Of any chip but the 74HC595, and of a list of channels.</summary>
    public const int MaxChannels = 256;

    public const int MaxStateBits = 8;
    public const int MaxWordBits = 16;

    public static void Require(bool holds, string constraint)
    {
        if (!holds)
        {
            throw new ArgumentException(constraint);
        }
    }

    /// <summary>How many groups of a size hold this many items.</summary>
    public static int Groups(int items, int size) => (items + size - 1) / size;
}
