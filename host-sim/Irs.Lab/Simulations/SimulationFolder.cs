using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Lab.Simulations;

/// <summary>
/// One terminal's files of a simulation. They are written to a draft folder and take their places only when the run
/// is whole. They replace an earlier simulation's, but never the run's own inputs, nor other files unasked.
/// </summary>
internal sealed class SimulationFolder : IDisposable
{
    private readonly string folder;
    private readonly string draft;
    private readonly CaptureWriter? capture;
    private readonly TruthWriter? truths;
    private readonly FixWriter? fixes;

    public SimulationFolder(string folder, World world, Codebook codebook, Keep keep, TrialOptions? boards = null)
    {
        this.folder = folder;
        draft = Path.Combine(folder, $".irs-{Path.GetRandomFileName()}");
        SafeFile.RequireWritable(ReportPath);
        try
        {
            if (!IsOwn(RunFiles.Site, keep.SitePath))
            {
                SiteFile.Write(Path.Combine(draft, RunFiles.Site), world.Site);
            }
            else if (SiteFile.Read(keep.SitePath!).TxPowerDbm != world.Site.TxPowerDbm)
            {
                throw new InputException(keep.SitePath!, null, "would be overwritten with the new transmit power; choose another folder for --out");
            }

            if (!IsOwn(RunFiles.Codebook, keep.CodebookPath))
            {
                CodebookFile.Write(Path.Combine(draft, RunFiles.Codebook), world.Site, codebook);
            }

            capture = new CaptureWriter(Path.Combine(draft, RunFiles.Capture), world.Site, world.Scenario.Kind, boards?.ShortFrames ?? false, boards?.WorkLimit ?? 0);
            truths = new TruthWriter(Path.Combine(draft, RunFiles.Truth), world.Site);
            fixes = new FixWriter(Path.Combine(draft, RunFiles.Fixes), world.Site);
            RequireRoom(keep);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string ReportPath => Path.Combine(folder, RunFiles.Report);

    public void Write(int frame, Outcome outcome)
    {
        capture!.Write(frame, outcome.Result.Samples);
        truths!.Write(frame, outcome.Truth);
        fixes!.Write(frame, outcome.Result.Fix);
    }

    public void Finish(string reportHtml)
    {
        CloseFiles();
        SafeFile.Write(Path.Combine(draft, RunFiles.Report), reportHtml);
        foreach (string file in Directory.GetFiles(draft))
        {
            File.Move(file, PlaceOf(file), overwrite: true);
        }
    }

    public void Dispose()
    {
        CloseFiles();
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }
    }

    private string PlaceOf(string file) => Path.Combine(folder, Path.GetFileName(file));

    private bool IsOwn(string name, string? input) => input is not null && RunFiles.AreSame(input, PlaceOf(name));

    private bool HoldsSimulation() => File.Exists(ReportPath) && File.ReadLines(ReportPath).Take(20).Contains($"<title>{SimulationReport.Title}</title>");

    private void RequireRoom(Keep keep)
    {
        bool mayReplace = keep.Force || HoldsSimulation();
        foreach (string place in Directory.GetFiles(draft).Order(StringComparer.Ordinal).Select(PlaceOf).Append(ReportPath))
        {
            if (keep.Inputs.Any(input => RunFiles.AreSame(input, place)))
            {
                throw new InputException(place, null, "the simulation reads this file, and would replace it; choose another folder for --out");
            }

            SafeFile.RequireWritable(place);
            if (!mayReplace)
            {
                SafeFile.RequireNew(place, "--force");
            }
        }
    }

    private void CloseFiles()
    {
        capture?.Dispose();
        truths?.Dispose();
        fixes?.Dispose();
    }
}
