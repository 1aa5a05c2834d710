using Irs.Core;
using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Lab.Simulations;

/// <summary>The files that a run was given, which it leaves alone, and whether it may replace others that are in its way.</summary>
public sealed record Keep(string? SitePath, string? CodebookPath, string? AsBuiltPath, bool Force)
{
    public IEnumerable<string> Inputs => new[] { SitePath, CodebookPath, AsBuiltPath }.OfType<string>();
}

/// <summary>Where a simulation's results go: a folder for each terminal, or only the first one's report, or nowhere.</summary>
public sealed class SimulationOutput : IDisposable
{
    private readonly List<SimulationFolder> folders = [];

    /// <summary>A capture records the short frames and the work limit of the <paramref name="boards"/>, for its replay.</summary>
    public SimulationOutput(World world, Codebook codebook, string? folder, bool wantsReport, Keep keep, TrialOptions? boards = null)
    {
        if (folder is "")
        {
            throw new InputException("--out: the folder's name is empty; '.' is this folder");
        }

        int terminals = world.Scenario.Terminals;
        try
        {
            for (int terminal = 1; folder is not null && terminal <= terminals; terminal++)
            {
                folders.Add(new SimulationFolder(terminals == 1 ? folder : Path.Combine(folder, $"terminal-{terminal}"), world, codebook, keep, boards));
            }

            Reports = folder is not null ? [.. folders.Select(each => each.ReportPath)] : wantsReport ? [RunFiles.Report] : [];
            Reports.ForEach(SafeFile.RequireWritable);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The paths of the pages that will be written.</summary>
    public List<string> Reports { get; }

    public void Write(int frame, Outcome[] outcomes)
    {
        for (int terminal = 0; terminal < folders.Count; terminal++)
        {
            folders[terminal].Write(frame, outcomes[terminal]);
        }
    }

    public void Finish(IReadOnlyList<SimulationReport> reports)
    {
        for (int terminal = 0; terminal < Reports.Count; terminal++)
        {
            string html = reports[terminal].ToPage().ToHtml();
            if (folders.Count == 0)
            {
                SafeFile.Write(Reports[terminal], html);
            }
            else
            {
                folders[terminal].Finish(html);
            }
        }
    }

    public void Dispose() => folders.ForEach(folder => folder.Dispose());
}
