using Irs.Core;
using Irs.Host.Files;
using Irs.Sim;

namespace Irs.Host.Simulations;

/// <summary>
/// One terminal's files of a simulation. They are written to a draft folder and take their places only when the run
/// is whole. They replace an earlier simulation's, but never the run's own inputs, nor other files unasked.
/// </summary>
internal sealed class SimulationFolder : IDisposable
{
    public const string ReportName = "report.html";

    private const string SiteName = "site.json";
    private const string CodebookName = "codebook.json";

    private readonly string folder;
    private readonly string draft;
    private readonly CaptureWriter? capture;
    private readonly TruthWriter? truths;
    private readonly FixWriter? fixes;

    public SimulationFolder(string folder, World world, Codebook codebook, Keep keep)
    {
        this.folder = folder;
        draft = Path.Combine(folder, $".irs-{Path.GetRandomFileName()}");
        SafeFile.RequireWritable(ReportPath);
        try
        {
            if (!IsOwn(SiteName, keep.SitePath))
            {
                SiteFile.Write(Path.Combine(draft, SiteName), world.Site);
            }
            else if (SiteFile.Read(keep.SitePath!).TxPowerDbm != world.Site.TxPowerDbm)
            {
                throw new InputException(keep.SitePath!, null, "would be overwritten with the new transmit power; choose another folder for --out");
            }

            if (!IsOwn(CodebookName, keep.CodebookPath))
            {
                CodebookFile.Write(Path.Combine(draft, CodebookName), world.Site, codebook);
            }

            capture = new CaptureWriter(Path.Combine(draft, "capture.csv"), world.Site, world.Scenario.Kind);
            truths = new TruthWriter(Path.Combine(draft, "truth.csv"), world.Site);
            fixes = new FixWriter(Path.Combine(draft, "fixes.jsonl"), world.Site);
            RequireRoom(mayReplace: keep.Force || HoldsSimulation());
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string ReportPath => Path.Combine(folder, ReportName);

    public void Write(int frame, Outcome outcome)
    {
        capture!.Write(frame, outcome.Result.Samples);
        truths!.Write(frame, outcome.Truth);
        fixes!.Write(frame, outcome.Result.Fix);
    }

    public void Finish(string reportHtml)
    {
        CloseFiles();
        SafeFile.Write(Path.Combine(draft, ReportName), reportHtml);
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

    private static string RealPath(string path) => new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    private string PlaceOf(string file) => Path.Combine(folder, Path.GetFileName(file));

    private bool IsOwn(string name, string? input) => input is not null && RealPath(input) == RealPath(PlaceOf(name));

    private bool HoldsSimulation() => File.Exists(ReportPath) && File.ReadLines(ReportPath).Take(20).Contains($"<title>{SimulationReport.Title}</title>");

    private void RequireRoom(bool mayReplace)
    {
        foreach (string place in Directory.GetFiles(draft).Order(StringComparer.Ordinal).Select(PlaceOf).Append(ReportPath))
        {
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
