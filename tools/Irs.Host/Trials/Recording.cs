using Irs.Host.Files;
using Irs.Sim;

namespace Irs.Host.Trials;

/// <summary>
/// A trial's folder. Each frame is on disk before the next begins. Nothing is written or replaced until
/// the first frame is finished, so a trial that cannot start leaves the folder as it was.
/// </summary>
internal sealed class Recording : IDisposable
{
    public const string ReportName = "report.html";
    public const string CaptureName = "capture.csv";

    private const string SiteName = "site.json";
    private const string CodebookName = "codebook.json";
    private const string FixesName = "fixes.jsonl";
    private const string TruthName = "truth.csv";
    private const string FaultsName = "faults.csv";
    private const string TerminalName = "terminal.csv";

    private static readonly string[] Names = [CaptureName, FixesName, TruthName, FaultsName, TerminalName, ReportName, SiteName, CodebookName];

    private readonly string folder;
    private readonly BenchPlan bench;
    private readonly bool replace;
    private CaptureWriter? capture;
    private FixWriter? fixes;
    private TruthWriter? truths;
    private GrowingFile? faults;
    private GrowingFile? verdicts;

    /// <summary>Refuses a folder that cannot be written, or holds a recording that is not to be replaced.</summary>
    public Recording(string folder, BenchPlan bench, bool replace)
    {
        (this.folder, this.bench, this.replace) = (folder, bench, replace);
        RequireFree();
        SafeFile.RequireWritable(this[CaptureName]);
    }

    public bool HasBegun => faults is not null;

    private SitePlan Site => bench.Deployment.Site;

    public string this[string name] => Path.Combine(folder, name);

    public void Write(long frame, SampleSet samples, FixRecord fix, Truth? truth, Verdict? verdict)
    {
        if (!HasBegun)
        {
            Begin(checksTerminal: verdict is not null);
        }

        // The samples first: all else can be made again from them.
        capture!.Write(frame, samples);
        fixes!.Write(frame, fix);
        if (truth is not null)
        {
            (truths ??= new TruthWriter(this[TruthName], Site)).Write(frame, truth);
        }

        verdicts?.Append(CsvText.Row(frame, verdict!.Equal ? "yes" : "no", verdict.Milliseconds) + "\n");
    }

    /// <summary>Takes the log's new rows, once there is a file for them.</summary>
    public void Write(FaultLog log) => faults?.Append(log.TakeRows());

    public void Dispose()
    {
        foreach (IDisposable? file in (IDisposable?[])[capture, fixes, truths, faults, verdicts])
        {
            file?.Dispose();
        }
    }

    // Follows links in every part of the path, so that two names of one file are equal.
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        return new FileInfo(full).LinkTarget is not null ? RealPath(File.ResolveLinkTarget(full, returnFinalTarget: true)!.FullName)
            : Path.GetDirectoryName(full) is { } parent ? Path.Combine(RealPath(parent), Path.GetFileName(full))
            : full;
    }

    private void RequireFree()
    {
        var inputs = bench.Inputs.Select(RealPath).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (Names.Select(name => this[name]).FirstOrDefault(path => inputs.Contains(RealPath(path))) is { } input)
        {
            throw new InputException(input, null, "the trial reads this file, so it cannot record in the same folder; choose another with --out");
        }

        foreach (string name in replace ? [] : Names)
        {
            SafeFile.RequireNew(this[name], "--force");
        }
    }

    private void Begin(bool checksTerminal)
    {
        // Again, because another trial may have begun here since.
        RequireFree();
        Array.ForEach(Names, name => File.Delete(this[name]));
        SiteFile.Write(this[SiteName], Site);
        CodebookFile.Write(this[CodebookName], Site, bench.Deployment.Codebook);
        capture = new CaptureWriter(this[CaptureName], Site, bench.Samples.Kind);
        fixes = new FixWriter(this[FixesName], Site);
        faults = new GrowingFile(this[FaultsName]);
        faults.Append(FaultLog.CsvHeader);
        verdicts = checksTerminal ? new GrowingFile(this[TerminalName]) : null;
        verdicts?.Append("frame,equal,milliseconds\n");
    }
}
