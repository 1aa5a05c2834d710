using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Testbed.Trials.Sources;

namespace Irs.Host.Reports;

/// <summary>Follows a trial, and writes its page when it ends.</summary>
public sealed class TrialReport
{
    private readonly TrialRun run;
    private readonly RunReport report;

    public TrialReport(TrialRun run, string path)
    {
        this.run = run;
        World? world = (Bench.Samples as SimulatedSamples)?.World;
        report = new RunReport(Bench.Deployment.Site, Bench.Options.Method)
        {
            Score = run.Score,
            Directions = DirectionReport.For(Bench.Deployment.Site, Bench.Deployment.Codebook),
            Walk = world?.Scenario.Walk ?? Bench.Options.Tracking,
            Crowd = frame => world?.Scene(frame).People ?? [],
        };
        run.Recorded += Add;
        run.Ended += trouble => Write(path, trouble);
    }

    /// <summary>Where the page is, once it is written.</summary>
    public string? Path { get; private set; }

    public IEnumerable<string[]> TableRows => [.. run.TableRows, .. report.TableRows];

    private BenchPlan Bench => run.Bench;

    private void Add(RecordedFrame frame)
    {
        Bearing? TrueAngles(int link) =>
            Bench.Truth?.Angles.GetValueOrDefault(frame.Number)?.FirstOrDefault(angle => angle.Link == link) is { Aod2: { } aod2 } angle ? new Bearing(angle.Aod, aod2) : null;

        report.Show(frame.Number, frame.Fix, frame.Truth);
        report.Directions?.Add(frame.Number, frame.Samples, frame.Fix, frame.Truth, TrueAngles);
    }

    private void Write(string path, string? trouble)
    {
        string dropped = report.Score.Dropped > 0 ? $", and {report.Score.Dropped:N0} more that were dropped" : "";
        Page page = report.ToPage("Trial", $"{UserText.Count(run.Finished, "frame")} from {Bench.Samples.Description}{dropped}", trouble).Heading("The bench");
        page.Table(["Figure", ""], run.TableRows).Table(["Board", "Where"], Bench.Deployment.Boards().Select(link => new[] { Bench.Deployment.NameOf(link), Where(link) }));
        _ = run.Faults.TableRows is [] ? page.Paragraph("No device had a fault.") : page.Heading("Faults").Table(FaultLog.TableHeader, run.Faults.TableRows);
        SafeFile.Write(path, page.ToHtml());
        Path = path;
    }

    private string Where(int? link) => Bench.ConnectionOf(link) switch
    {
        null => "virtual",
        { OpenSourceRis: not null } surface => $"OpenSourceRIS on {surface.Endpoint.Name}",
        { Address: > 0 } board => $"{board.Endpoint.Name}, address {board.Address}",
        var board => board.Endpoint.Name,
    };
}
