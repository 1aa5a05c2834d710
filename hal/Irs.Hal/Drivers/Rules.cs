using System;

namespace Irs.Hal;

internal static class Rules
{
    public const int MaxElements = 64;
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
