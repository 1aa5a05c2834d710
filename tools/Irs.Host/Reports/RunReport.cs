using Irs.Core;
using Irs.IO;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Host.Reports;

/// <summary>Gathers a run's frames, in their order and in bounded memory, and makes its page. The figures count every frame; the pictures show the first ones.</summary>
public sealed class RunReport(SitePlan site, Method method)
{
    private const int MostMoments = 600;

    private readonly List<Moment> moments = [];
    private readonly LinkTallies[] links = [.. site.Anchors.Select(_ => new LinkTallies())];
    private Score? paper;

    public Score Score { get; init; } = new(site);

    /// <summary>Whether the frames follow one moving terminal, so that its path and its hand-overs mean something.</summary>
    public bool Walk { get; init; }

    /// <summary>Where there is one, whoever adds the frames gives it their samples.</summary>
    public DirectionReport? Directions { get; init; }

    /// <summary>The people of a frame, where they are known.</summary>
    public Func<long, IReadOnlyList<Person>> Crowd { get; init; } = _ => [];

    /// <summary>The run's own method, and the paper's if that ran beside it.</summary>
    public IReadOnlyList<(string Name, Score Score)> Methods => paper is null ? [(Name(method), Score)] : [(Name(method), Score), (Name(Method.Paper), paper)];

    public IReadOnlyList<string> TableHeader => ["Figure", .. Methods.Select(column => column.Name)];

    public IEnumerable<string[]> TableRows => ScoreTable.Rows([.. Methods.Select(column => column.Score)]);

    private (string? Value, string Label)[] Headlines =>
    [
        (Score.HasPositions ? ScoreTable.Length(Score.Errors.Median) : null, "median error"),
        (Score.HasPositions ? ScoreTable.Length(Score.Errors.Quantile(0.95)) : null, "95th percentile"),
        (Score.HasPositions ? ScoreTable.Percent((double)Score.Count(FixStatus.Ok) / Score.Frames) : null, "of frames are ok"),
        (ScoreTable.Degrees(Score.AngleErrors.Median), "median direction error"),
        (ScoreTable.Percent(Score.AnglesStray.Share), "of directions over 5° off"),
        (Score.Dropped == 0 ? null : ScoreTable.Percent((double)Score.Dropped / Score.Frames), "were dropped"),
        (Score.HasPositions ? ScoreTable.Percent(Score.Wrong.Share) : null, "ok, yet over 1 m off"),
        (ScoreTable.Percent(Score.Blockage.Share), "blockage errors"),
        (ScoreTable.Loss(Score.SteeringLosses.Median), "lost in steering"),
    ];

    /// <summary>Adds the next frame. <paramref name="paperFix"/> is what the paper's method makes of the same samples.</summary>
    public void Add(long frame, FixRecord fix, Truth? truth, double? steeringLossDb = null, FixRecord? paperFix = null)
    {
        Score.Add(fix, truth, steeringLossDb);
        if (paperFix is not null)
        {
            (paper ??= new Score(site)).Add(paperFix, truth);
        }

        Show(frame, fix, truth);
    }

    /// <summary>Adds the next frame where someone else keeps the score.</summary>
    public void Show(long frame, FixRecord fix, Truth? truth)
    {
        for (int link = 0; link < links.Length; link++)
        {
            links[link].Add(fix, truth, link);
        }

        if (moments.Count < MostMoments)
        {
            moments.Add(new Moment(frame, fix, truth));
        }
    }

    /// <summary>The page, to which a caller may add sections of its own. A warning stands above the figures.</summary>
    public Page ToPage(string title, string subtitle, string? warning = null)
    {
        var page = new Page(title, subtitle);
        if (warning is not null)
        {
            page.Warning(warning);
        }

        if (moments.Count == 0)
        {
            return page.Warning("No frame was finished.");
        }

        string which = moments.Count < Score.Frames - Score.Dropped ? $"the first {moments.Count} of {Score.Frames:N0} frames" : UserText.Count(moments.Count, "frame");
        page.Tiles(Headlines.Where(tile => tile.Value is not null).Select(tile => (tile.Value!, tile.Label)));
        page.Warnings(Advice.For(site, Score));
        Directions?.AddTo(page);
        page.Heading("Floor plan").Pictures([.. Example(), FloorPlan.OfRun(site, moments, Walk, which)]);
        if (Walk)
        {
            page.Heading("Hand-overs").Plot(
                RunPlots.Timeline(site, moments), $"{UserText.Count(Moment.HandOvers(moments).Count(), "hand-over")} in {which}.", 110 + (22 * links.Length));
        }

        AddErrors(page, which);
        if (Score.AxisErrors.Count > 0)
        {
            page.Heading("Axis error").Plot(RunPlots.AxisTail(Methods), "The share of the axes that are further off than an angle. A tail that levels off is a mirror image that was taken for the axis.", 320);
        }

        page.Heading("Figures").Table(TableHeader, TableRows);
        if (Score.HasPositions && Score.Errors.Count > 0)
        {
            page.Paragraph("In the median and the 95th percentile, a frame without a position counts as infinitely far off.");
        }

        return page.Heading("Links").Table(
            ["Anchor", "Blocked", "Called blocked", "Called wrongly", "Steered"],
            links.Select((tallies, link) => tallies.Shares.Select(share => ScoreTable.Percent(share) ?? "-").Prepend(site.Anchors[link].Id)));
    }

    private static string Name(Method method) => method == Method.Paper ? "Paper's method" : "Joint method";

    // The frame that shows most: a third of its links blocked, and the terminal served by a surface.
    private Picture[] Example()
    {
        double Dullness(Moment moment) =>
            Math.Abs(Enumerable.Range(0, links.Length).Count(moment.IsBlocked) - (links.Length / 3)) + (moment.Fix.Best == site.BaseStation ? 1 : 0);

        return moments.Where(moment => moment.Position is not null).MinBy(Dullness) is { Position: { } terminal } example
            ? [FloorPlan.OfFrame(site, example, terminal, Crowd(example.Frame))]
            : [];
    }

    private void AddErrors(Page page, string which)
    {
        if (Methods.All(column => column.Score.Rmse is null))
        {
            return;
        }

        (double, double)[] sigmas = [.. moments.Where(moment => moment is { Fix.Sigma: not null, Error: not null }).Select(moment => (moment.Fix.Sigma!.Value, moment.Error!.Value))];
        string caption = $"The error distribution{(paper is null ? "" : " of both methods, on the same samples")}. A curve ends at the share of frames that are ok.";
        page.Heading("Position error");
        _ = sigmas.Length == 0
            ? page.Plot(RunPlots.ErrorDistribution(Methods), caption)
            : page.Plots(
                (RunPlots.ErrorDistribution(Methods), caption),
                (RunPlots.ErrorAgainstSigma(sigmas), $"Each fix's own idea of its error against the real one, in {which}. An honest sigma leaves few above the line."));
    }

    private sealed class LinkTallies
    {
        private readonly Tally blocked = new(), called = new(), mistaken = new(), steered = new();

        public double?[] Shares => [blocked.Share, called.Share, mistaken.Share, steered.Share];

        public void Add(FixRecord fix, Truth? truth, int link)
        {
            steered.Add(fix.Best == link);
            if (!fix.Links[link].Played)
            {
                return;
            }

            called.Add(fix.Links[link].Blocked);
            if (truth?.Blocked?[link] is { } really)
            {
                blocked.Add(really);
                mistaken.Add(really != fix.Links[link].Blocked);
            }
        }
    }
}
