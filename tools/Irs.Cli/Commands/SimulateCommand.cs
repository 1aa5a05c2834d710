using System.CommandLine;
using Irs.Boards;
using Irs.Core;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary><c>irs simulate</c>: the whole system, with virtual boards in simulated air.</summary>
internal sealed class SimulateCommand(Shell shell)
{
    private readonly Option<Method> method = Options.Choice("--method", "Fit all links at once, or follow the paper's three stages.", Method.Joint);
    private readonly Option<bool> track = Options.Flag("--track", "Start each frame from the last pose.");
    private readonly Option<bool> shortFrames = Options.Flag("--short-frames", "While a terminal is tracked, play only the links and slots that it needs.");
    private readonly Option<int?> workLimit = Options.WorkLimit();
    private readonly SimulationOptions options = new(shell);

    public static Command Create(Shell shell) => new SimulateCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "simulate",
            "Train, locate and steer with virtual boards in a simulated room, and write a report.",
            "irs simulate",
            "irs simulate --walk --track --short-frames --out walk",
            "irs simulate --wall-loss 6 --slot-time 0.5",
            "irs simulate --site site.json --slots 8 --phase-error 10 --survey-error 0.01")
        {
            method, track, shortFrames, workLimit,
        };
        options.All.ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        (World world, Codebook codebook) = options.Read(parsed);
        (Method chosen, bool tracking) = (parsed.GetValue(method), parsed.GetValue(track));
        if (Deployment.Objection(world.Site, chosen) is { } objection)
        {
            throw new InputException($"--method: {objection}");
        }

        if (parsed.GetValue(shortFrames) && !tracking)
        {
            throw new InputException("--short-frames needs --track: only a tracked terminal knows which links it needs");
        }

        TrialOptions boards = Simulation.BoardsOf(world.Scenario, chosen, tracking) with { ShortFrames = parsed.GetValue(shortFrames), WorkLimit = parsed.GetValue(workLimit) ?? 0 };
        SimulationReport[] reports =
        [
            .. Enumerable.Range(0, world.Scenario.Terminals).Select(terminal =>
                new SimulationReport(world, codebook, chosen, tracking, terminal) { ShortFrames = boards.ShortFrames, WorkLimit = boards.WorkLimit }),
        ];
        CancellationToken cancellation = shell.Cancellation;
        using SimulationOutput output = options.Output(parsed, world, codebook, wantsReport: !options.WantsJson(parsed), boards);

        // The paper's method knows neither panels nor short frames.
        var simulation = new Simulation(world, codebook, boards) { WithPaper = chosen != Method.Paper && output.Reports.Count > 0 && !world.Site.HasPanel && !boards.ShortFrames };
        options.Play(parsed, world, frames => simulation.Run(frames, cancellation), reports, output);
    }
}
