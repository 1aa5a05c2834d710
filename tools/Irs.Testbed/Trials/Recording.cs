using Irs.Client;
using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials.Sources;

namespace Irs.Testbed.Trials;

/// <summary>
/// A trial's folder. Each frame is on disk before the next begins. Nothing is written or replaced until
/// the first frame is finished, so a trial that cannot start leaves the folder as it was.
/// </summary>
public sealed class Recording : IDisposable
{
    private const string FaultsName = "faults.csv";
    private const string TerminalName = "terminal.csv";

    private static readonly string[] Names = [RunFiles.Capture, RunFiles.Fixes, RunFiles.Truth, FaultsName, TerminalName, RunFiles.Report, RunFiles.Site, RunFiles.Codebook];

    private readonly string folder;
    private readonly BenchPlan bench;
    private readonly bool replace;
    private readonly string replaceOption;
    private CaptureWriter? capture;
    private FixWriter? fixes;
    private TruthWriter? truths;
    private GrowingFile? faults;
    private GrowingFile? verdicts;

    /// <summary>Refuses a folder that cannot be written, or holds a recording that is not to be replaced.</summary>
    public Recording(string folder, BenchPlan bench, bool replace, string replaceOption = "--force")
    {
        (this.folder, this.bench, this.replace, this.replaceOption) = (folder, bench, replace, replaceOption);
        RequireFree();
        SafeFile.RequireWritable(this[RunFiles.Capture]);
    }

    public bool HasBegun => faults is not null;

    private SitePlan Site => bench.Deployment.Site;

    public string this[string name] => Path.Combine(folder, name);

    public void Write(long frame, SampleSet samples, FixRecord fix, Truth? truth, CheckedFix? verdict)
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
            (truths ??= new TruthWriter(this[RunFiles.Truth], Site)).Write(frame, truth);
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

    private void RequireFree()
    {
        if (Names.Select(name => this[name]).FirstOrDefault(path => bench.Inputs.Any(input => RunFiles.AreSame(input, path))) is { } taken)
        {
            throw new InputException(taken, null, "the trial reads this file, so it cannot record in the same folder; choose another");
        }

        foreach (string name in replace ? [] : Names)
        {
            SafeFile.RequireNew(this[name], replaceOption);
        }
    }

    private void Begin(bool checksTerminal)
    {
        // Again, because another trial may have begun here since.
        RequireFree();
        Directory.CreateDirectory(folder);
        Array.ForEach(Names, name => File.Delete(this[name]));
        SiteFile.Write(this[RunFiles.Site], Site);
        CodebookFile.Write(this[RunFiles.Codebook], Site, bench.Deployment.Codebook);
        capture = new CaptureWriter(this[RunFiles.Capture], Site, bench.Samples.Kind, bench.Samples is RecordedSamples { HasShortFrames: true }, bench.Options.WorkLimit);
        fixes = new FixWriter(this[RunFiles.Fixes], Site);
        faults = new GrowingFile(this[FaultsName]);
        faults.Append(FaultLog.CsvHeader);
        verdicts = checksTerminal ? new GrowingFile(this[TerminalName]) : null;
        verdicts?.Append("frame,equal,milliseconds\n");
    }
}
