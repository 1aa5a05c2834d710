using System.CommandLine;
using Irs.Node;

namespace Irs.Cli.Commands;

/// <summary>The options that time a cell's slots.</summary>
internal sealed class SlotOptions
{
    private readonly Option<double?> period = Options.Number("--period", "MS", "The length of a slot. [default: 20]", 0.1, 10_000);
    private readonly Option<double?> settle = Options.Number("--settle", "MS", "How much of it the anchors have before the terminal samples. [default: half]", 0.01, 1000);

    public static int UsualPeriod => new Settings().Number(Key.Period);

    public IReadOnlyList<Option> All => [period, settle];

    /// <summary>In microseconds; both are null if neither is given.</summary>
    public (int? Period, int? Settle) Read(ParseResult parsed)
    {
        if (parsed.GetValue(period) is null && parsed.GetValue(settle) is null)
        {
            return (null, null);
        }

        double slot = parsed.GetValue(period) * 1000 ?? UsualPeriod;
        double wait = parsed.GetValue(settle) * 1000 ?? Math.Min(slot / 2, 1e6);
        return wait < slot ? ((int)Math.Round(slot), (int)Math.Round(wait)) : throw new InputException($"--settle must be shorter than the period of {slot / 1000} ms");
    }
}
