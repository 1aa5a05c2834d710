using Irs.Host.Files;
using Irs.Sim;
using Irs.Sim.Experiments;

namespace Irs.Cli.Commands;

/// <summary>What the commands that run experiments share.</summary>
internal static class Studies
{
    /// <summary>A study that shows its progress. It warns when it has to assume part of the link budget.</summary>
    public static Study Study(this Shell shell, SitePlan site, int seed)
    {
        SitePlan whole = Sim.Experiments.Study.WithBudget(site);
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
