using Irs.Core;
using Irs.IO;
using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary>What the commands that run experiments share.</summary>
internal static class Studies
{
    // Experiments sweep the power to 35 dB from the site's own.
    private const int MostPowerDbm = Limits.MaxDecibels - 35;

    /// <summary>A study that shows its progress. It warns when it has to assume part of the link budget.</summary>
    public static Study Study(this Shell shell, SitePlan site, int seed)
    {
        SitePlan whole = site.WithBudgetOf(SitePlan.Hall);
        if (whole.TxPowerDbm is < -MostPowerDbm or > MostPowerDbm)
        {
            throw new InputException($"the site's txPowerDbm must lie within {MostPowerDbm} dB of zero for this command");
        }

        if (whole != site)
        {
            shell.Warn(FormattableString.Invariant(
                $"the site leaves out part of the link budget; assuming txPowerDbm {whole.TxPowerDbm}, noiseDbm {whole.NoiseDbm} and reflectionLossDb {whole.ReflectionLossDb}"));
        }

        return new Study(whole, seed) { Watch = shell.Progress };
    }

    /// <summary>Refuses, before the work starts, an output that cannot be written or that would replace an input.</summary>
    public static void RequireOutput(string path, params string?[] inputs)
    {
        SafeFile.RequireWritable(path);
        if (inputs.OfType<string>().Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
        {
            throw new InputException(path, null, "is an input of this command; give --out another name");
        }
    }
}
