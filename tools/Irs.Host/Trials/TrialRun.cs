using Irs.Host.Boards;
using Irs.Host.Boards.Transports;
using Irs.Host.Files;
using Irs.Host.Reports;
using Irs.Host.Trials.Players;
using Irs.Host.Trials.Sources;
using Irs.Sim;

namespace Irs.Host.Trials;

/// <summary>One trial of a bench: it connects the boards, runs and records the frames, switches off, and writes the report.</summary>
internal sealed class TrialRun
{
    private readonly BenchPlan bench;
    private readonly Action<string> warn;
    private readonly CancellationToken cancellation;
    private readonly RunReport report;
    private readonly Dictionary<Endpoint, Port> ports = [];
    private TerminalCheck? check;
    private long dropped;
    private long lostLinks;

    public TrialRun(BenchPlan bench, Action<string> warn, CancellationToken cancellation)
    {
        (this.bench, this.warn, this.cancellation) = (bench, warn, cancellation);
        Faults = new FaultLog(warn);
        World? world = (bench.Samples as SimulatedSamples)?.World;
        report = new RunReport(bench.Deployment.Site, bench.Options.Method)
        {
            Walk = world?.Scenario.Walk ?? bench.Options.Tracking,
            Crowd = frame => world?.Scene(frame).People ?? [],
        };
    }

    public FaultLog Faults { get; }

    public long Finished => report.Score.Frames;

    /// <summary>Where the report is, once it is written.</summary>
    public string? ReportPath { get; private set; }

    public IEnumerable<string[]> TableRows => [.. TrialRows, .. report.TableRows];

    private IEnumerable<string[]> TrialRows =>
        [["Frames recorded", $"{Finished:N0}"], ["Frames dropped", $"{dropped:N0}"], ["Links without samples", $"{lostLinks:N0}"], .. check?.TableRows ?? []];

    /// <summary>Runs up to a number of frames. However it ends, the boards are switched off and the finished frames are kept; a trial that failed then throws.</summary>
    public void Run(Recording recording, int frames, IProgress<long> progress)
    {
        try
        {
            RunFrames(recording, frames, progress);
        }
        catch (Exception error)
        {
            try
            {
                Finish(recording, error is OperationCanceledException ? "The trial was interrupted." : $"The trial ended early: {error.Message}");
            }
            catch (Exception second) when (second is IOException or InputException)
            {
                warn(second.Message);
            }

            throw;
        }

        Finish(recording, null);
        if (Finished == 0 || check?.Mismatches > 0)
        {
            throw new InvalidOperationException(Finished == 0 ? "no frame was finished" : $"the terminal's fix differed from the host's in {UserText.Count(check!.Mismatches, "frame")}");
        }
    }

    private void RunFrames(Recording recording, int frames, IProgress<long> progress)
    {
        Player[] players = [.. bench.Deployment.Boards().Select(PlayerOf)];
        var terminal = (BoardPlayer)players[^1];
        check = terminal is RemotePlayer ? new TerminalCheck(bench.Deployment, bench.Options, terminal, Faults.Add) : null;
        var trial = new Trial(bench.Deployment, bench.Samples.Kind, players[..^1], [terminal]) { ReturnLimit = bench.ReturnLimit, Cancellation = cancellation };
        try
        {
            trial.Connect();
            WarnOfIdleArrays(players);
            foreach (PlannedFrame frame in bench.Samples.Frames(new SourceContext(bench, Faults.Add, warn, cancellation)).Take(frames))
            {
                Faults.Frame = frame.Number;
                Record(recording, frame, frame.Run(trial));
                recording.Write(Faults);
                progress.Report(Finished + dropped);
            }
        }
        finally
        {
            Faults.Frame = null;
            trial.Dispose();
            ports.Values.ToList().ForEach(port => port.Dispose());
        }
    }

    private void Record(Recording recording, PlannedFrame frame, TerminalResult? result)
    {
        if (result is null)
        {
            dropped++;
            return;
        }

        Verdict? verdict = check?.Check(result);
        FixRecord fix = verdict?.HostFix ?? result.Fix;
        Truth? truth = frame.Truth ?? bench.Truth?.Poses.GetValueOrDefault(frame.Number);
        recording.Write(frame.Number, result.Samples, fix, truth, verdict);
        report.Add(frame.Number, fix, truth, result.SteeringLossDb);
        foreach (LinkAngle angle in bench.Truth?.Angles.GetValueOrDefault(frame.Number) ?? [])
        {
            report.Score.AddAngle(fix.Links[angle.Link], angle.Aod);
        }

        lostLinks += result.Samples.Links.Count(link => link is null);
    }

    private Player PlayerOf(int? link)
    {
        if (bench.ConnectionOf(link) is not { } connection)
        {
            return VirtualPlayer.For(bench.Deployment, link, bench.Options);
        }

        string name = bench.Deployment.NameOf(link);
        Patience patience = bench.Patience with { Cancellation = cancellation };
        ports.TryAdd(connection.Endpoint, connection.Endpoint.NewPort());
        Port port = ports[connection.Endpoint];
        return connection.OpenSourceRis is { } grouping
            ? new RisPlayer(new OpenSourceRis(name, port, grouping, Faults.Add), patience, Faults.Add, bench.Deployment, link!.Value)
            : new RemotePlayer(new BoardClient(name, port, connection.Address) { Patience = patience, Noticed = Faults.Add }, Faults.Add, bench.Deployment, link, bench.Options)
            {
                Wiring = connection.Wiring,
            };
    }

    // A virtual board may stand for a plain antenna, but it cannot steer a real array.
    private void WarnOfIdleArrays(Player[] players)
    {
        string[] idle = [.. players.Zip(bench.Deployment.Boards().Select(bench.Deployment.ArrayOf), (player, array) =>
            player is VirtualPlayer or RemotePlayer { HasChip: false } && array.Elements > 1 ? player.Name : null).OfType<string>()];
        if (bench.Samples is AdcSamples or MeteredSamples && idle.Length > 0)
        {
            warn($"the samples are real, but these arrays are virtual or have no chip, and so play nothing into the air: {UserText.List(idle)}");
        }
    }

    private void Finish(Recording recording, string? trouble)
    {
        if (!recording.HasBegun)
        {
            return;
        }

        recording.Write(Faults);
        Page page = report.ToPage("Trial", $"{UserText.Count(Finished, "frame")} from {bench.Samples.Description}").Heading("The bench");
        if (trouble is not null)
        {
            page.Warning(trouble);
        }

        page.Table(["Figure", ""], TrialRows).Table(["Board", "Where"], bench.Deployment.Boards().Select(link => new[] { bench.Deployment.NameOf(link), Where(link) }));
        _ = Faults.TableRows is [] ? page.Paragraph("No device had a fault.") : page.Heading("Faults").Table(FaultLog.TableHeader, Faults.TableRows);
        SafeFile.Write(recording[RunFiles.Report], page.ToHtml());
        ReportPath = recording[RunFiles.Report];
    }

    private string Where(int? link) => bench.ConnectionOf(link) switch
    {
        null => "virtual",
        { OpenSourceRis: not null } surface => $"OpenSourceRIS on {surface.Endpoint.Name}",
        { Address: > 0 } board => $"{board.Endpoint.Name}, address {board.Address}",
        var board => board.Endpoint.Name,
    };
}
