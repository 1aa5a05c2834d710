using Irs.Core;

namespace Irs.Node;

/// <summary>The two parts of a panel's codeword in which each state is its column's plus its row's.</summary>
internal static class SeparableStates
{
    public static byte[] Columns(ArrayCodebook codewords, int slot, int columns)
    {
        var states = new byte[columns];
        for (int column = 0; column < columns; column++)
        {
            states[column] = (byte)codewords.State(slot, column);
        }

        return states;
    }

    public static byte[] Rows(ArrayCodebook codewords, int slot, int columns)
    {
        var states = new byte[codewords.Elements / columns];
        int first = codewords.State(slot, 0);
        for (int row = 0; row < states.Length; row++)
        {
            states[row] = (byte)((codewords.State(slot, row * columns) - first) & ((1 << codewords.Bits) - 1));
        }

        return states;
    }
}
