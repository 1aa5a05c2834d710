using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Client;
using Irs.IO;
using Irs.Sim;
using Irs.Sim.Scoring;
using Irs.Testbed.Trials.Players;
using Irs.Testbed.Trials.Sources;

namespace Irs.Testbed.Trials;

/// <summary>A frame as a trial recorded it. The truth is there where the air is simulated or the bench names a truth file.</summary>
public sealed record RecordedFrame(long Number, SampleSet Samples, FixRecord Fix, Truth? Truth);

/// <summary>One trial of a bench: it connects the boards, runs and records the frames, and switches off.</summary>
public sealed class TrialRun(BenchPlan bench, Action<string> warn, CancellationToken cancellation)
{
    private readonly Dictionary<Endpoint, Port> ports = [];
    private TerminalCheck? check;
    private ConjugateCheck? conjugates;
    private long lostLinks;

    /// <summary>Raised for each frame, once it is on disk.</summary>
    public event Action<RecordedFrame>? Recorded;

    /// <summary>Raised last, if any frame was recorded. It is given why the trial ended early, or null.</summary>
    public event Action<string?>? Ended;

    public BenchPlan Bench => bench;

    /// <summary>The anchors in the site's order, and then the terminal; none before the run.</summary>
    public IReadOnlyList<Player> Players { get; private set; } = [];

    public FaultLog Faults { get; } = new(warn);

    public Score Score { get; } = new(bench.Deployment.Site);

    public long Finished => Score.Frames - Score.Dropped;

    public IEnumerable<string[]> TableRows =>
        [["Frames recorded", $"{Finished:N0}"], ["Frames dropped", $"{Score.Dropped:N0}"], ["Links without samples", $"{lostLinks:N0}"], .. check?.TableRows ?? []];

    /// <summary>Runs up to a number of frames. However it ends, the boards are switched off and the finished frames are kept; a trial that failed then throws.</summary>
    public void Run(Recording recording, int frames, IProgress<long>? progress)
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

    private void RunFrames(Recording recording, int frames, IProgress<long>? progress)
    {
        Player[] players = [.. bench.Deployment.Boards().Select(PlayerOf)];
        var terminal = (BoardPlayer)players[^1];
        check = terminal is RemotePlayer ? new TerminalCheck(bench.Deployment, bench.Options, terminal, Faults.Add) : null;
        conjugates = bench.Samples is SimulatedSamples ? null : new ConjugateCheck(bench.Deployment.Site, bench.Deployment.Codebook, finding => warn($"{finding}; {bench.Samples.ConjugateAdvice}"));
        var trial = new Trial(bench.Deployment, bench.Samples.Kind, players[..^1], [terminal]) { ReturnLimit = bench.ReturnLimit, Cancellation = cancellation, Trigger = bench.Options.Trigger };
        Players = players;
        try
        {
            trial.Connect();
            WarnOfIdleArrays(players);
            foreach (PlannedFrame frame in bench.Samples.Frames(new SourceContext(bench, Faults.Add, warn, cancellation)).Take(frames))
            {
                Faults.Frame = frame.Number;
                Record(recording, frame, frame.Run(trial));
                recording.Write(Faults);
                progress?.Report(Score.Frames);
            }

            conjugates?.Finish();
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
        Truth? truth = frame.Truth ?? bench.Truth?.Poses.GetValueOrDefault(frame.Number);
        if (result is null)
        {
            Score.AddDropped(truth is not null);
            return;
        }

        CheckedFix? verdict = check?.Check(result);
        FixRecord fix = verdict?.HostFix ?? result.Fix;
        recording.Write(frame.Number, result.Samples, fix, truth, verdict);
        Score.Add(fix, truth, result.SteeringLossDb);
        foreach (LinkAngle angle in bench.Truth?.Angles.GetValueOrDefault(frame.Number) ?? [])
        {
            Score.AddAngle(fix.Links[angle.Link], angle.Aod, angle.Aod2);
        }

        conjugates?.Add(result.Samples, fix);
        lostLinks += result.Samples.Links.Count(link => link is null);
        Recorded?.Invoke(new RecordedFrame(frame.Number, result.Samples, fix, truth));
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
            ? new RisPlayer(new OpenSourceRis(name, port, RisCells.Elements(bench.Deployment.Site, link!.Value, grouping), Faults.Add), patience, Faults.Add, bench.Deployment, link.Value)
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
        if (recording.HasBegun)
        {
            recording.Write(Faults);
            Ended?.Invoke(trouble);
        }
    }
}
