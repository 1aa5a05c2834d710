using System.CommandLine;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Host.Reports;
using Irs.Lab.Planning;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Sim.Scoring;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary>What <c>irs simulate</c> and <c>irs cell</c> share: the options that give a room and say where the results go, and the showing of those.</summary>
internal sealed class SimulationOptions(Shell shell)
{
    private const int UsualFrames = 200;
    private const int MostFrames = 100_000_000;

    private readonly Option<string> siteFile = Options.File("--site", "The room and its arrays. [default: the paper's lecture hall]");
    private readonly Option<string> codebookFile = Options.File("--codebook", "The codewords to play. [default: random ones, from the seed]");
    private readonly Option<int> frames = Options.Whole("--frames", "Frames to run.", 1, MostFrames, UsualFrames);
    private readonly Option<int?> slots = Options.Whole("--slots", $"Training slots a link. [default: {Deployment.UsualSlots}, or {Deployment.UsualPowerSlots} with --power-only; twice that with a panel]", Limits.MinSlots, Limits.MaxSlots);
    private readonly Option<double?> txPower = Options.Number("--tx-power", "DBM", "Transmit power. [default: the site's]", -Limits.MaxDecibels, Limits.MaxDecibels);
    private readonly Option<string> outFolder = Options.Folder("--out", "Write the report there, with the files that replay the run.");
    private readonly Option<bool> force = Options.Flag("--force", "Replace files in that folder that are not an earlier simulation's.");
    private readonly Option<bool> json = Options.Flag("--json", "Print one JSON object a frame, and nothing else.");
    private readonly ScenarioOptions scenarioOptions = new();

    public IEnumerable<Option> All => [siteFile, codebookFile, frames, slots, txPower, outFolder, force, json, .. scenarioOptions.All];

    /// <summary>A cell's terminals always walk, and it times its own slots.</summary>
    public IEnumerable<Option> OfCell => All.Except(scenarioOptions.NotOfCell);

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public (World World, Codebook Codebook) Read(ParseResult parsed, double? cellSlotMs = null)
    {
        World world = ReadWorld(parsed, cellSlotMs);
        Codebook codebook = ReadCodebook(parsed, world);
        scenarioOptions.RequirePlayable(parsed, world.Scenario, codebook);
        return (world, codebook);
    }

    public SimulationOutput Output(ParseResult parsed, World world, Codebook codebook, bool wantsReport, TrialOptions? boards = null) => new(
        world, codebook, parsed.GetValue(outFolder), wantsReport, new(parsed.GetValue(siteFile), parsed.GetValue(codebookFile), scenarioOptions.AsBuiltPath(parsed), parsed.GetValue(force)), boards);

    /// <summary>Runs as many frames as were asked for, and writes and shows what comes of them.</summary>
    public void Play(
        ParseResult parsed, World world, Func<int, IEnumerable<(int Frame, Outcome[] Outcomes)>> run, SimulationReport[] reports, SimulationOutput output, Action? showMore = null)
    {
        bool asJson = WantsJson(parsed);
        using (Progress progress = shell.Progress("Simulating", parsed.GetValue(frames)))
        {
            foreach ((int frame, Outcome[] outcomes) in run(parsed.GetValue(frames)))
            {
                output.Write(frame, outcomes);
                for (int terminal = 0; terminal < reports.Length; terminal++)
                {
                    reports[terminal].Add(frame, outcomes[terminal]);
                }

                if (asJson)
                {
                    shell.Print(FixWriter.Line(frame, world.Site, outcomes[0].Result.Fix));
                }

                progress.Advance();
                if (shell.OutputClosed && output.Reports.Count == 0)
                {
                    return;
                }
            }
        }

        output.Finish(reports);
        if (!asJson)
        {
            Show(reports);
            showMore?.Invoke();
        }

        Array.ForEach([.. Advice.For(world.Site, reports[0].Run.Score)], shell.Warn);
        Action<string> tell = asJson ? shell.Note : shell.Print;
        foreach (string report in output.Reports)
        {
            tell($"Report: {Path.GetFullPath(report)}");
        }
    }

    private World ReadWorld(ParseResult parsed, double? cellSlotMs)
    {
        string? path = parsed.GetValue(siteFile);
        SitePlan site = path is null ? SitePlan.Hall : SiteFile.Read(path);
        Scenario scenario = scenarioOptions.Read(parsed, parsed.GetValue(txPower), cellSlotMs);
        Array.ForEach([.. SiteReview.Concerns(site)], shell.Warn);
        try
        {
            return new World(site with { TxPowerDbm = parsed.GetValue(txPower) ?? site.TxPowerDbm }, scenario);
        }
        catch (ArgumentException refusal)
        {
            throw path is null ? new InputException(refusal.Message) : new InputException(path, null, refusal.Message);
        }
    }

    private Codebook ReadCodebook(ParseResult parsed, World world)
    {
        int? wanted = parsed.GetValue(slots);
        if (parsed.GetValue(codebookFile) is not { } path)
        {
            return world.Site.RandomCodebook(world.Scenario.Seed, wanted ?? Deployment.SlotsFor(world.Site, world.Scenario.Kind));
        }

        Codebook codebook = CodebookFile.Read(path, world.Site);
        return wanted is null || wanted == codebook.Slots ? codebook : throw new InputException(path, null, $"has {codebook.Slots} slots, but --slots is {wanted}; leave one of the two options out");
    }

    private void Show(SimulationReport[] reports)
    {
        shell.Print(reports[0].Summary);
        shell.Print();
        shell.Table(reports[0].Run.TableHeader, reports[0].TableRows);
        shell.Print();
        if (reports.Length > 1)
        {
            shell.Table(["Terminal", "Frames ok", "Median error", "95th percentile", "Steering loss"], reports.Select((report, terminal) => Row(terminal, report.Run.Score)));
            shell.Print();
        }
    }

    private static string[] Row(int terminal, Score score) =>
    [
        $"{terminal + 1}",
        ScoreTable.Percent((double)score.Count(FixStatus.Ok) / score.Frames) ?? "-",
        ScoreTable.Length(score.Errors.Median) ?? "-",
        ScoreTable.Length(score.Errors.Quantile(0.95)) ?? "-",
        ScoreTable.Loss(score.SteeringLosses.Median) ?? "-",
    ];
}
