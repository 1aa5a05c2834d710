namespace Irs.Node;

/// <summary>Decimal text to whole numbers and back, without floating point.</summary>
internal static class Decimals
{
    /// <summary>Stands for text that is not a number.</summary>
    public const long Invalid = long.MinValue;

    /// <summary>Stands for a number that had to be whole, and is not.</summary>
    public const long Fraction = Invalid + 1;

    /// <summary>Stands, with its sign, for any number this large or larger.</summary>
    public const long Huge = 100_000_000_000_000;

    /// <summary>Reads a number such as <c>-1.5e3</c> as a count of 10^-<paramref name="places"/>, to the nearest unless it must be <paramref name="exact"/>.</summary>
    public static long Parse(byte[] bytes, int start, int end, int places, bool exact = false)
    {
        bool negative = start < end && bytes[start] == '-';
        start += start < end && bytes[start] is (byte)'-' or (byte)'+' ? 1 : 0;
        long mantissa = 0;
        bool hasDigit = false;
        bool inFraction = false;
        bool lostDigit = false;
        for (; start < end; start++)
        {
            int digit = bytes[start] - '0';
            if (digit is >= 0 and <= 9)
            {
                // Digits past the sixteenth only count for their place.
                bool fits = mantissa < 10 * Huge;
                mantissa = fits ? (mantissa * 10) + digit : mantissa;
                places += (fits ? 0 : 1) - (inFraction ? 1 : 0);
                lostDigit |= !fits && digit > 0;
                hasDigit = true;
            }
            else if (bytes[start] == '.' && !inFraction)
            {
                inFraction = true;
            }
            else
            {
                break;
            }
        }

        long exponent = start == end ? 0 : Exponent(bytes, start, end);
        if (!hasDigit || exponent == Invalid)
        {
            return Invalid;
        }

        places += (int)exponent;
        long size = Shift(mantissa, places);
        return exact && size < Huge && (lostDigit || HasFraction(mantissa, places)) ? Fraction : negative ? -size : size;
    }

    /// <summary>Reads what follows the # of IEEE 488.2's <c>#H1F</c>, <c>#Q37</c> or <c>#B11111</c>, as <see cref="Parse"/> does a decimal.</summary>
    public static long ParseInBase(byte[] bytes, int start, int end, int places)
    {
        int radix = start + 1 >= end ? 0 : AsciiText.Upper(bytes[start++]) switch { 'H' => 16, 'Q' => 8, 'B' => 2, _ => 0 };
        long number = 0;
        for (; radix > 0 && start < end; start++)
        {
            int digit = AsciiText.HexDigit(bytes[start]);
            number = number < Huge ? (number * radix) + digit : number;
            radix = digit >= 0 && digit < radix ? radix : 0;
        }

        return radix == 0 ? Invalid : Shift(number, places);
    }

    public static long PowerOfTen(int places) => Shift(1, places);

    /// <summary>Writes a count of 1/<paramref name="one"/>, a power of ten, with no trailing zeros.</summary>
    public static void Write(LineWriter writer, long count, int one)
    {
        if (count < 0)
        {
            writer.Append('-');
            count = -count;
        }

        writer.AppendNumber(count / one);
        int rest = (int)(count % one);
        if (rest != 0)
        {
            writer.Append('.');
        }

        for (int place = one / 10; rest != 0; place /= 10)
        {
            writer.Append((char)('0' + (rest / place)));
            rest %= place;
        }
    }

    /// <summary>The nearest whole quotient, with halves away from zero. The divisor is positive.</summary>
    public static long Divide(long dividend, long divisor) => (dividend + (dividend < 0 ? -(divisor / 2) : divisor / 2)) / divisor;

    private static long Exponent(byte[] bytes, int start, int end)
    {
        if (AsciiText.Upper(bytes[start++]) != 'E')
        {
            return Invalid;
        }

        bool negative = start < end && bytes[start] == '-';
        start += start < end && bytes[start] is (byte)'-' or (byte)'+' ? 1 : 0;
        bool valid = start < end;
        int exponent = 0;
        for (; start < end; start++)
        {
            int digit = bytes[start] - '0';
            valid &= digit is >= 0 and <= 9;
            exponent = exponent < 100 ? (exponent * 10) + digit : exponent;
        }

        return !valid ? Invalid : negative ? -exponent : exponent;
    }

    private static bool HasFraction(long mantissa, int places)
    {
        for (; places < 0 && mantissa % 10 == 0; places++)
        {
            mantissa /= 10;
        }

        return places < 0;
    }

    private static long Shift(long mantissa, int places)
    {
        for (; places > 0 && mantissa != 0 && mantissa < Huge; places--)
        {
            mantissa *= 10;
        }

        for (; places < 0 && mantissa != 0; places++)
        {
            mantissa = (mantissa + (places == -1 ? 5 : 0)) / 10;
        }

        return mantissa < Huge ? mantissa : Huge;
    }
}
