namespace Irs.Host.Calibrating;

/// <summary>
/// How a DAC, with any amplifier after it, turns a code into the voltage at the phase shifter: code 0 gives
/// <paramref name="ZeroVolts"/>, and code 2^bits, one past the last, would give <paramref name="FullVolts"/>.
/// </summary>
public sealed record DacScale(int Bits, double ZeroVolts, double FullVolts)
{
    /// <summary>The scale from 0 V, or from the lowest voltage where that is negative, to the highest.</summary>
    public static DacScale Spanning(ShifterCurve curve, int bits) => new(bits, Math.Min(0, curve.Points[0].Control), Math.Max(0, curve.Points[^1].Control));

    public double Volts(int code) => ZeroVolts + ((FullVolts - ZeroVolts) * code / (1 << Bits));

    /// <summary>What the shifter does at each code whose voltage lies among the measured ones, by rising voltage. No other code is ever used.</summary>
    public List<Setting> Settings(ShifterCurve curve)
    {
        IReadOnlyList<CurvePoint> points = curve.Points;
        List<Setting> settings = [];
        int above = 1;
        foreach (int code in Enumerable.Range(0, 1 << Bits).Where(code => Volts(code) >= points[0].Control && Volts(code) <= points[^1].Control).OrderBy(Volts))
        {
            double volts = Volts(code);
            while (points[above].Control < volts)
            {
                above++;
            }

            (CurvePoint low, CurvePoint high) = (points[above - 1], points[above]);
            double share = (volts - low.Control) / (high.Control - low.Control);
            settings.Add(new Setting(code, new CurvePoint(volts, double.Lerp(low.PhaseDeg, high.PhaseDeg, share), double.Lerp(low.GainDb, high.GainDb, share))));
        }

        return settings;
    }

    public override string ToString() => $"{Bits}-bit DAC from {ZeroVolts:0.####} V to {FullVolts:0.####} V";
}
