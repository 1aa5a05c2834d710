using System.CommandLine;
using System.Net;
using Irs.Boards;
using Irs.Core;
using Irs.Host.Cells;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary><c>irs cell</c>: virtual boards that run a cell by themselves.</summary>
internal sealed class CellCommand(Shell shell)
{
    private static readonly CellConditions Usual = new();

    private readonly SimulationOptions simulation = new(shell);
    private readonly SlotOptions timing = new();
    private readonly Option<double> loss = Options.Number("--loss", "SHARE", "Share of the messages that each board misses, from 0 to 1.", 0, 1, 0);
    private readonly Option<double> jitter = Options.Number("--jitter", "MS", "A message on Wi-Fi takes 1 ms, and up to this much more.", 0, 10_000, 0);
    private readonly Option<double> drift = Options.Number("--drift", "PPM", "How far the boards' clocks are apart.", 0, 10_000, Usual.DriftPpm);
    private readonly Option<double> restarts = Options.Number("--restarts", "SHARE", "Share of the frames in which some board loses its power.", 0, 1, 0);
    private readonly Option<Wired> wired = Options.Choice("--wired", "The boards that talk over an RS-485 bus.", Wired.None);
    private readonly Option<bool> trigger = Options.Flag("--trigger", "Give the wired boards a trigger line.");
    private readonly Option<bool> watch = Options.Flag("--watch", "Run in real time, and send the messages to 'irs watch' on this computer.");
    private readonly Option<int> port = Options.Whole("--port", "The UDP port that it listens on.", 1, IPEndPoint.MaxPort, CellPlan.UsualPort);
    private readonly Option<double> pace = Options.Number("--pace", "TIMES", "How much faster than real time a watched cell runs.", 0.01, 1000, 1);
    private readonly Option<string> keyFile = Options.File("--key", "The cell's key. [default: one that every virtual cell shares]");

    public static Command Create(Shell shell) => new CellCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "cell",
            "Run a cell of virtual boards that train, locate and steer with no help from the host.",
            "irs cell --terminals 2 --loss 0.1 --jitter 5 --out cell",
            "irs cell --terminals 3 --watch")
        {
            CellConfigureCommand.Create(shell), loss, jitter, drift, restarts, wired, trigger, watch, port, pace, keyFile,
        };
        timing.All.Concat(simulation.OfCell).ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        (int? period, int? settle) = timing.Read(parsed);
        (World world, Codebook codebook) = simulation.Read(parsed, (period ?? SlotOptions.UsualPeriod) / 1000.0);
        CellConditions conditions = ReadConditions(parsed, world.Scenario);
        var deployment = new Deployment(world.Site, codebook) { Seed = world.Scenario.Seed };
        var plan = new CellPlan(deployment, parsed.GetValue(keyFile) is { } path ? CellKeyFile.Read(path) : CellPlan.VirtualKey) { Wifi = "virtual", Period = period, Settle = settle };
        var cell = new VirtualCell(world, plan, conditions);
        using CellEcho? echo = parsed.GetValue(watch) ? new CellEcho(cell, parsed.GetValue(port), parsed.GetValue(pace), shell.Cancellation) : null;
        var boards = new TrialOptions(Method.Joint, world.Scenario.Kind, Tracking: true) { ShortFrames = true, WorkLimit = deployment.SuitableWorkLimit(world.Scenario.Kind) };
        SimulationReport[] reports = [.. Enumerable.Range(0, world.Scenario.Terminals).Select(terminal =>
            new SimulationReport(world, codebook, boards.Method, boards.Tracking, terminal) { ShortFrames = boards.ShortFrames, WorkLimit = boards.WorkLimit })];
        using SimulationOutput output = simulation.Output(parsed, world, codebook, wantsReport: false, boards);
        simulation.Play(parsed, world, frames => cell.Run(frames, shell.Cancellation), reports, output, () => Show(cell.Tally));
    }

    private CellConditions ReadConditions(ParseResult parsed, Scenario scenario) =>
        scenario.Terminals > CellPlan.MaxTerminals ? throw new InputException($"--terminals: a cell has at most {CellPlan.MaxTerminals}")
        : parsed.GetValue(trigger) && parsed.GetValue(wired) == Wired.None ? throw new InputException("--trigger is for wired boards; add --wired anchors or --wired all")
        : new CellConditions
        {
            Loss = parsed.GetValue(loss),
            Jitter = (int)Math.Round(parsed.GetValue(jitter) * 1000),
            DriftPpm = parsed.GetValue(drift),
            Restarts = parsed.GetValue(restarts),
            Wired = parsed.GetValue(wired),
            Trigger = parsed.GetValue(trigger),
        };

    private void Show(CellTally tally)
    {
        shell.Table(["The cell", ""], tally.TableRows);
        shell.Print();
        if (2 * tally.UnsureFrames > tally.Frames)
        {
            shell.Warn($"in most frames some board was too unsure of the time to play; try --period {Math.Ceiling(3 * tally.Doubt.TotalMilliseconds)}");
        }
    }
}
