namespace Irs.Node;

/// <summary>A decimal on the line, and a fixed-point value on the board. Nine places tell every value from its neighbours.</summary>
internal sealed class RealField : Field
{
    private const int Places = 9;
    private const int Billion = 1_000_000_000;

    private readonly int min;
    private readonly int max;

    // A value is billionths × steps / billionths of that many steps, with the fraction reduced so that products fit a long.
    private readonly int steps;
    private readonly int billionths;

    private readonly Unit unit;

    private RealField(int min, int max, int steps, int billionths, Unit unit)
    {
        this.min = min;
        this.max = max;
        this.steps = steps;
        this.billionths = billionths;
        this.unit = unit;
    }

    /// <summary>Metres, wavelengths or decibels, between whole limits within ±65,535.</summary>
    public static RealField Q16(int min, int max, Unit unit = Unit.Ratio) => new(min, max, 1 << 16, Billion, unit);

    /// <summary>A cosine or a direction, within ±<paramref name="limit"/>, which is at most 127.</summary>
    public static RealField Q24(int limit, Unit unit = Unit.Ratio) => new(-limit, limit, 1 << 24, Billion, unit);

    /// <summary>Degrees as Q32 turns, within ±<paramref name="limit"/>, which is at most 3,600. A cast to int wraps them.</summary>
    public static RealField Degrees(int limit) => new(-limit, limit, 1 << 20, 87_890_625, Unit.Degrees);

    public override long Read(Parameters given) => FromBillionths(given.NextNumber(min, max, Places, unit));

    /// <summary>Writes the shortest decimal that reads back as this value.</summary>
    public override void Write(LineWriter writer, long value)
    {
        long exact = Decimals.Divide(value * billionths, steps);
        long rounded = exact;
        for (int grain = 10; grain <= Billion / 10; grain *= 10)
        {
            long coarser = Decimals.Divide(exact, grain) * grain;
            if (FromBillionths(coarser) != value)
            {
                break;
            }

            rounded = coarser;
        }

        Decimals.Write(writer.Item(), rounded, Billion);
    }

    private long FromBillionths(long number) => Decimals.Divide(number * steps, billionths);
}
