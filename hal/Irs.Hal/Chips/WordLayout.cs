namespace Irs.Hal;

/// <summary>The word that a user has described for a generic chip; see <see cref="ChipSettings.Layout"/>.</summary>
internal sealed class WordLayout
{
    private const int MaxLength = 256;
    private const int MaxAddressBits = 16;
    private const string OneCase = "a layout writes each letter in one case, because the case is the bit order";

    private readonly char[] symbols;

    public WordLayout(string layout, int wordBits)
    {
        Rules.Require(layout.Length <= MaxLength, "a layout has at most 256 characters");
        symbols = new char[layout.Length];
        int dataBits = 0;
        char data = ' ';
        char address = ' ';
        for (int index = 0; index < layout.Length; index++)
        {
            char symbol = layout[index];
            if (symbol is not (' ' or '_'))
            {
                Rules.Require(symbol is '0' or '1' or 'D' or 'd' or 'A' or 'a', "a layout is made of 0, 1, D, d, A and a");
                symbols[Length++] = symbol;
            }

            if (symbol is 'D' or 'd')
            {
                Rules.Require(dataBits++ == 0 || symbol == data, OneCase);
                data = symbol;
            }
            else if (symbol is 'A' or 'a')
            {
                Rules.Require(AddressBits++ == 0 || symbol == address, OneCase);
                address = symbol;
            }
        }

        Rules.Require(dataBits > 0, "a layout needs a D or a d for each bit of the control word");
        Rules.Require(AddressBits <= MaxAddressBits, "a layout has at most 16 address bits");
        WordBits = wordBits == 0 ? dataBits : wordBits;
        Rules.Require(dataBits % WordBits == 0, "a layout's data bits are a whole number of control words");
        Elements = dataBits / WordBits;
    }

    /// <summary>In bits.</summary>
    public int Length { get; }

    public int WordBits { get; }

    public int AddressBits { get; }

    /// <summary>How many elements one word sets.</summary>
    public int Elements { get; }

    /// <summary>Places the word that starts with an element. Elements past the array's last get zeros.</summary>
    public void Put(byte[] frame, int position, int address, int[] words, int firstElement)
    {
        int dataBit = 0;
        int addressBit = 0;
        for (int index = 0; index < Length; index++)
        {
            char symbol = symbols[index];
            int level = symbol - '0';
            if (symbol is 'D' or 'd')
            {
                int element = firstElement + (dataBit / WordBits);
                int bit = dataBit++ % WordBits;
                level = element < words.Length ? words[element] >> (symbol == 'd' ? bit : WordBits - 1 - bit) : 0;
            }
            else if (symbol is 'A' or 'a')
            {
                level = address >> (symbol == 'a' ? addressBit : AddressBits - 1 - addressBit);
                addressBit++;
            }

            WireBits.Put(frame, position + index, level);
        }
    }
}
