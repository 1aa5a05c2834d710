namespace Irs.Core;

/// <summary>
/// The terminal's responses at every grid point, cut to 8 bits and packed four to a <c>long</c>, so that one
/// multiplication serves four 16-bit sums. All links share them.
/// </summary>
/// <remarks>
/// With phase, a word holds the real and imaginary parts of two columns, and its neighbour the same times j.
/// Without, a word holds four columns, and its neighbour the next slot. Either way a term is two products.
/// </remarks>
internal sealed class GridColumns
{
    /// <summary>Each column has this length, and no row is longer, so no sum passes 2^15.</summary>
    public const int Length = 172;

    public const int WordsPerBlock = 8;

    public readonly GridAxis Axis;

    /// <summary>The terms of a sum: a slot each with phase, and two slots without.</summary>
    public readonly int Terms;

    /// <summary>One sum for each word, in whole blocks.</summary>
    public readonly long[] Sums;

    private readonly Receiver receiver;
    private readonly long[][] blocks;

    public GridColumns(Receiver receiver, int pointsPerBeam)
    {
        this.receiver = receiver;
        int slots = receiver.FullSlots, parts = receiver.Measurement.Parts, columnsPerWord = 4 / parts, terms = Terms = ((slots * parts) + 1) / 2;
        Axis = new GridAxis(receiver.Terminal, pointsPerBeam);
        int blockCount = BlocksFor(Axis.Points, parts);
        Sums = new long[blockCount * WordsPerBlock];
        blocks = new long[blockCount * terms][];
        for (int index = 0; index < blocks.Length; index++)
        {
            blocks[index] = new long[2 * WordsPerBlock];
        }

        var reals = new int[slots];
        var imaginaries = new int[slots];
        for (int column = 0; column < Axis.Points; column++)
        {
            Sample(column, reals, imaginaries);
            int word = column / columnsPerWord;
            int lane = column % columnsPerWord * (64 / columnsPerWord);
            int first = word / WordsPerBlock * terms, at = 2 * (word % WordsPerBlock);
            for (int slot = 0; slot < slots; slot++)
            {
                long real = reals[slot], imaginary = imaginaries[slot];
                if (parts == 1)
                {
                    blocks[first + (slot / 2)][at + (slot % 2)] += real << lane;
                }
                else
                {
                    blocks[first + slot][at] += (real - (imaginary << 16)) << lane;
                    blocks[first + slot][at + 1] += (imaginary + (real << 16)) << lane;
                }
            }
        }
    }

    public static int BlocksFor(int columns, int parts) => ((columns - 1) / (WordsPerBlock * 4 / parts)) + 1;

    /// <summary>One column as it is packed.</summary>
    public void Sample(int column, int[] reals, int[] imaginaries)
    {
        long length = FixedMath.SquareRoot(Axis.Sample(column, reals, imaginaries)) + 1;
        receiver.Measurement.Observe(reals, imaginaries);
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)((((long)reals[slot] * 2 * Length) + (reals[slot] < 0 ? -length : length)) / (2 * length));
            imaginaries[slot] = (int)((((long)imaginaries[slot] * 2 * Length) + (imaginaries[slot] < 0 ? -length : length)) / (2 * length));
        }
    }

    /// <summary>Leaves Σ conj(column)·row for every column in <see cref="Sums"/>. The row has two factors for each term.</summary>
    public void Correlate(long[] firstFactors, long[] secondFactors)
    {
        long[][] table = blocks;
        long[] sums = Sums;
        int count = Terms;
        receiver.Work.Spent += sums.Length * ((count * 17) + 10);
        for (int at = 0, first = 0; at < sums.Length; at += WordsPerBlock, first += count)
        {
            long sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, sum4 = 0, sum5 = 0, sum6 = 0, sum7 = 0;
            for (int term = 0; term < count; term++)
            {
                long[] words = table[first + term];
                long x = firstFactors[term], y = secondFactors[term];
                sum7 += (words[15] * y) + (words[14] * x);
                sum6 += (words[13] * y) + (words[12] * x);
                sum5 += (words[11] * y) + (words[10] * x);
                sum4 += (words[9] * y) + (words[8] * x);
                sum3 += (words[7] * y) + (words[6] * x);
                sum2 += (words[5] * y) + (words[4] * x);
                sum1 += (words[3] * y) + (words[2] * x);
                sum0 += (words[1] * y) + (words[0] * x);
            }

            sums[at] = sum0;
            sums[at + 1] = sum1;
            sums[at + 2] = sum2;
            sums[at + 3] = sum3;
            sums[at + 4] = sum4;
            sums[at + 5] = sum5;
            sums[at + 6] = sum6;
            sums[at + 7] = sum7;
        }
    }
}
