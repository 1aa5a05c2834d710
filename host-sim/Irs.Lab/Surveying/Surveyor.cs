using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Takes a rough layout to the one that some frames show. The width that a miss may have shrinks as the layout improves.</summary>
internal sealed class Surveyor(SitePlan site, IReadOnlyList<Visit> visits, SurveyOptions options, Listener listener, ParallelOptions parallel)
{
    // In cosine: a thirtieth of a degree, which no mount keeps for long.
    private const double NarrowestMiss = 0.0005;
    private const int StepsEachWidth = 3;

    // An anchor has five or six unknowns, and a frame gives two or three cosines.
    private const int LeastFrames = 5;

    // In radians, RMS. Over less than this, a move and a turn of an anchor look the same.
    private const double LeastSpread = 0.05;

    // An anchor that hangs where it is thought to agrees in most frames that show a path from it. Echoes make up the rest.
    private const double LeastAgreement = 0.4;
    private const double SuspectAgreement = 0.7;

    private readonly Region box = Locator.BoxOf(site);
    private readonly List<Blunder> blunders = [];

    /// <summary>The given layout, with its blunders mended.</summary>
    public Layout Rough { get; private set; } = Layout.Of(site);

    public IReadOnlyList<Blunder> Blunders => blunders;

    public Adjustment Fit { get; private set; } = null!;

    /// <summary>How far a link's cosines still miss, beyond their own noise.</summary>
    public double Width { get; private set; }

    public Outcome[] Outcomes { get; private set; } = [];

    private IEnumerable<int> Links => Enumerable.Range(0, site.Anchors.Count);

    public void Run(Action stageDone)
    {
        // Where there are few anchors, the poses bend to suit a wrong one, and so any may be at fault.
        Approach(new HashSet<int>());
        var search = new Blunders(site, visits, parallel);
        while (blunders.Count < site.Anchors.Count && search.Likeliest(Rough, [.. Links.Where(link => site.Anchors.Count <= Surveying.Blunders.MostSuspects || IsSuspect(link))]) is { } blunder)
        {
            blunders.Add(blunder);
            Rough = blunder.Mend(Rough);
            Approach(new HashSet<int>());
        }

        stageDone();
        Settle(visits);
        Outcomes = [.. Links.Select(Judge)];
        stageDone();

        // A horn's place shows in the surfaces' feeds, whether or not its own link tells anything.
        if (site.HasHorn && Outcomes.Where((_, link) => link != site.BaseStation).Contains(Outcome.Surveyed) && Outcomes[site.BaseStation] != Outcome.Kept)
        {
            Outcomes[site.BaseStation] = Outcome.Surveyed;
        }

        HashSet<int> left = [.. Links.Where(link => Outcomes[link] is not (Outcome.Surveyed or Outcome.Kept))];
        if (left.Count > 0)
        {
            // Seen from one place, an anchor may well fit better the wrong way round.
            blunders.RemoveAll(blunder => blunder.Links.All(left.Contains));
            Rough = blunders.Aggregate(Layout.Of(site), (layout, blunder) => blunder.Mend(layout));
            Approach(left);
            Settle(visits);
        }

        stageDone();
    }

    /// <summary>Fits again with more frames, from where the fit stands.</summary>
    public void Settle(IReadOnlyList<Visit> frames)
    {
        for (int round = 0; round < 2; round++)
        {
            Locate(round == 0 ? frames : [.. frames.Where(visit => !Fit.Tells(visit, Width))], Math.Max(Width, Locator.WidestMiss / 8));
            listener.LookCloser(frames, Fit.Layout);
            Narrow(frames, Math.Max(Width, Locator.WidestMiss / 8), NarrowestMiss);
        }
    }

    /// <summary>The frames that tell something, and in which a link agrees with the others.</summary>
    public IEnumerable<Visit> Agreeing(IEnumerable<Visit> frames, int link) =>
        frames.Where(visit => Fit.Tells(visit, Width) && Agreement.Of(visit.Peaks[link], Fit.Layout.Expected(link, visit.Pose!), Fit.Layout.Periods[link], Width).Holds);

    private void Approach(IReadOnlySet<int> left)
    {
        Fit = new Adjustment(site, Rough, options) { Left = left };
        foreach (Visit visit in visits)
        {
            visit.Pose = null;
            visit.Found.CopyTo(visit.Peaks, 0);
        }

        double widest = Math.Max(Locator.WidestMiss, double.DegreesToRadians(options.AxisDoubtDeg));
        Locate(visits, widest);
        Narrow(visits, widest, Locator.WidestMiss / 4);
    }

    private void Locate(IReadOnlyList<Visit> frames, double width)
    {
        var locator = new Locator(Fit.Layout, box);
        Parallel.ForEach(frames, parallel, visit => visit.Pose = locator.Find(Fit.PeaksOf(visit), width, visit.Pose, visit.KnownPlace).Pose);
    }

    // The width halves for as long as the peaks are likelier under the narrower one.
    private void Narrow(IReadOnlyList<Visit> frames, double from, double least)
    {
        for (Width = from; ; Width /= 2)
        {
            Visit[] telling = [.. frames.Where(visit => Fit.Tells(visit, Width))];
            for (int step = 0; step < StepsEachWidth; step++)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                Fit.Step(telling, Width);
            }

            double Score(double width) => telling.Sum(visit => Locator.Mass(Fit.PeaksOf(visit), Fit.Layout, box, visit.Pose!, width));

            if (Width / 2 < least || (Width <= Locator.WidestMiss / 4 && Score(Width / 2) <= Score(Width)))
            {
                return;
            }
        }
    }

    private bool IsSuspect(int link) => visits.Count(visit => visit.IsClear(link)) is >= LeastFrames and var clear && Agreeing(visits.Where(visit => visit.IsClear(link)), link).Count() < SuspectAgreement * clear;

    private Outcome Judge(int link)
    {
        Visit[] clear = [.. visits.Where(visit => visit.IsClear(link))], agreeing = [.. Agreeing(visits, link)];
        int Others(Visit visit) => Links.Where(visit.IsClear).Sum(other => Fit.Layout.Periods[other].Known) - (visit.KnownPlace is null ? 3 : 0) - (site.Terminal.Elements > 1 ? 2 : 0);

        int checkable = clear.Count(visit => Others(visit) > 0);
        Vec3[] directions = [.. agreeing.Select(visit => (visit.Pose!.Position - Fit.Layout.Mounts[link].Position).Unit())];
        Vec3 middle = directions.Aggregate(default(Vec3), (sum, direction) => sum + direction).Unit();
        return options.Keep.Contains(link) ? Outcome.Kept
            : clear.Length < LeastFrames && Fit.Layout.Periods[link].Known > 0 ? Outcome.NeverHeard
            : checkable < LeastFrames ? Outcome.TooFewLinks
            : agreeing.Length < LeastFrames || agreeing.Count(visit => visit.IsClear(link)) < LeastAgreement * checkable ? Outcome.Disagrees
            : directions.Select(direction => (direction - middle).Length).Order().ElementAt(directions.Length * 3 / 4) < LeastSpread ? Outcome.OneDirection
            : Outcome.Surveyed;
    }
}
