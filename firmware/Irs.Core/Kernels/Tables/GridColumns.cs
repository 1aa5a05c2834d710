namespace Irs.Core;

/// <summary>
/// The terminal's responses at every grid point, cut to 8 bits and packed four to a <c>long</c>, so that one
/// multiplication serves four 16-bit sums. All links share them.
/// </summary>
/// <remarks>
/// The real numbers of a column are taken two at a time, as terms: with phase a slot's two parts, and without it two slots.
/// A block holds one term of 32 columns, as eight pairs of words.
/// </remarks>
internal sealed class GridColumns
{
    /// <summary>Each column has this length, and no row is longer, so no sum passes 2^15.</summary>
    public const int Length = 172;

    public const int ColumnsPerBlock = 32, WordsPerTerm = ColumnsPerBlock / 2;

    public readonly GridAxis Axis;
    public readonly int Terms;

    /// <summary>All the terms of the first 32 columns, and then those of the next.</summary>
    public readonly long[] Words;

    private readonly Measurement measurement;

    public GridColumns(Receiver receiver, int pointsPerBeam)
    {
        measurement = receiver.Measurement;
        int slots = receiver.FullSlots, parts = measurement.Parts;
        Terms = ((slots * parts) + 1) / 2;
        Axis = new GridAxis(receiver.Terminal, pointsPerBeam);
        Words = new long[BlocksFor(Axis.Points) * Terms * WordsPerTerm];
        int[] reals = new int[slots], imaginaries = new int[slots];
        for (int column = 0; column < Axis.Points; column++)
        {
            Sample(column, reals, imaginaries);
            int first = column / ColumnsPerBlock * Terms, word = column % ColumnsPerBlock / 4 * 2, lane = column % 4 * 16;
            for (int number = 0; number < slots * parts; number++)
            {
                Words[((first + (number / 2)) * WordsPerTerm) + word + (number % 2)] += (long)(number % parts == 0 ? reals : imaginaries)[number / parts] << lane;
            }
        }
    }

    public static int BlocksFor(int columns) => ((columns - 1) / ColumnsPerBlock) + 1;

    /// <summary>One column as it is packed.</summary>
    public void Sample(int column, int[] reals, int[] imaginaries)
    {
        int scaleQ20 = (Length << 20) / (FixedMath.SquareRoot(Axis.Sample(column, reals, imaginaries)) + 1);
        measurement.Observe(reals, imaginaries);
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = ((reals[slot] * scaleQ20) + (1 << 19)) >> 20;
            imaginaries[slot] = ((imaginaries[slot] * scaleQ20) + (1 << 19)) >> 20;
        }
    }
}
