using Irs.Client;
using Irs.Core;
using Irs.Host.Calibrating.OverTheAir;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>
/// Finds where the anchors really hang, from a capture that was made while someone carried the terminal around. Each link's own
/// directions are measured first. All poses and all anchors are then fitted to them together, and checked on frames that were left out.
/// </summary>
public sealed class SiteSurvey
{
    /// <summary>A longer capture is thinned evenly, so that time and memory stay bounded.</summary>
    public const int MostFrames = 4000;

    /// <summary>The most elements of an array that a walk calibrates. A larger panel needs hundreds of frames of its own, and minutes to fit them.</summary>
    public const int MostCalibrated = 64;

    private const int MostSamples = 4_000_000;
    private const int OneLeftOutIn = 5;
    private const int LeastLeftOut = 4;
    private const int MostLeftOut = 100;

    // The first calibration rests on poses that the uncalibrated arrays blurred. The second does not.
    private const int CalibrationRounds = 2;
    private const int StagesEachFit = 3;
    private const int ConjugatesTried = 12;

    private readonly SitePlan rough;
    private readonly Codebook codebook;
    private readonly SurveyOptions options;
    private readonly List<CapturedFrame> frames = [];

    /// <summary>Reads the frames.</summary>
    public SiteSurvey(SitePlan rough, Codebook codebook, IEnumerable<CapturedFrame> capture, SurveyOptions options)
    {
        (this.rough, this.codebook, this.options) = (rough, codebook, options);
        int most = Math.Min(MostFrames, MostSamples / (codebook.Links * codebook.Slots));
        (List<CapturedFrame> known, long stride, long seen) = ([], 1, 0);
        foreach (CapturedFrame frame in capture)
        {
            if (options.KnownPlaces.ContainsKey(frame.Number) && known.Count < most / 2)
            {
                known.Add(frame);
            }
            else if (seen++ % stride == 0)
            {
                frames.Add(frame);
                if (frames.Count > most)
                {
                    (frames, stride) = ([.. frames.Where((_, index) => index % 2 == 0)], 2 * stride);
                }
            }
        }

        frames.AddRange(known);
    }

    public int Frames => frames.Count;

    /// <summary>How often <see cref="Run"/> reports progress.</summary>
    public int Steps => ((options.Calibrate ? CalibrationRounds + 1 : 1) * (rough.Anchors.Count + StagesEachFit + 1)) + 1;

    private SampleKind Kind => frames[0].Samples.Kind;

    public SurveyResult Run(Action advance, CancellationToken cancellation)
    {
        var parallel = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        (SitePlan arrays, IReadOnlyList<ArrayFit> calibrated) = (rough, []);
        for (int round = options.Calibrate ? CalibrationRounds : 0; ; round--)
        {
            Visit[] visits = [.. frames.Select(frame => new Visit(frame, options.KnownPlaces.TryGetValue(frame.Number, out Vec3 place) ? place : null))];
            Visit[] leftOut = LeftOut(visits), fitted = [.. visits.Except(leftOut)];
            var listener = new Listener(arrays, codebook, Kind, parallel);
            Region box = Locator.BoxOf(rough);
            Visit[] sampled = Kind == SampleKind.Coherent ? [.. visits.Where((_, index) => index % ((visits.Length / ConjugatesTried) + 1) == 0)] : [];
            Visit[] conjugates = [.. sampled.Select(visit => visit.Conjugate())];
            listener.Search([.. visits, .. conjugates], (box.Min + box.Max) * 0.5, advance);
            if (conjugates.Length > 2 && conjugates.Zip(sampled).Count(pair => pair.First.ClearEvidence > 2 * pair.Second.ClearEvidence) > conjugates.Length * 2 / 3)
            {
                throw new InputException("the conjugate of the samples fits the codewords far better than they do: the receiver counts phase the other way round, or has I and Q swapped; --conjugate turns it");
            }

            var surveyor = new Surveyor(arrays, fitted, options, listener, parallel);
            surveyor.Run(advance);
            if (round == 0)
            {
                SurveyResult result = Conclude(arrays, surveyor, visits, new HeldOut(leftOut, codebook, parallel), leftOut.Length, advance);
                advance();
                return result with { Warnings = [.. result.Warnings, .. SurveyWarnings.OfCalibration(calibrated, rough)] };
            }

            (arrays, calibrated) = Calibrated(arrays, surveyor, fitted);
            advance();
        }
    }

    private static Visit[] LeftOut(Visit[] visits)
    {
        Visit[] free = [.. visits.Where(visit => visit.KnownPlace is null) is var unknown && unknown.Count() >= OneLeftOutIn * LeastLeftOut ? unknown : visits];
        int every = Math.Max(OneLeftOutIn, free.Length / MostLeftOut);
        return free.Length < OneLeftOutIn * LeastLeftOut ? [] : [.. free.Where((_, index) => index % every == every / 2)];
    }

    private static Dictionary<long, Truth> Walk(Surveyor surveyor, IEnumerable<Visit> visits) =>
        visits.Where(visit => surveyor.Fit.Tells(visit, surveyor.Width)).DistinctBy(visit => visit.Frame.Number).ToDictionary(visit => visit.Frame.Number, visit => new Truth(visit.Pose!.Position, visit.Pose.Axis, null));

    // The surveyed poses stand in for the truth that a calibration over the air needs. The next survey starts from the rough places again.
    private (SitePlan Arrays, IReadOnlyList<ArrayFit> Fits) Calibrated(SitePlan arrays, Surveyor surveyor, Visit[] visits)
    {
        SitePlan placed = Squints.FoldedInto(surveyor.Fit.Layout.ToSite(arrays), surveyor.Fit.Layout);
        Dictionary<long, Truth> walk = Walk(surveyor, visits);
        if (walk.Count == 0)
        {
            return (arrays, []);
        }

        IEnumerable<Visit> used = visits.Where(visit => walk.ContainsKey(visit.Frame.Number)).Where((_, index) => index % ((walk.Count / 500) + 1) == 0);
        IEnumerable<Sighting> sightings = used.SelectMany(visit => Sighting.Of(placed, visit.Frame.Samples, walk[visit.Frame.Number]));
        AirCalibration fit = AirCalibration.Fit(placed, codebook, Kind, [.. sightings.Where(sighting => rough.Anchors[sighting.Link].Array.Elements <= MostCalibrated)], () => { });
        return (arrays with { Anchors = [.. arrays.Anchors.Zip(fit.Site.Anchors, (anchor, found) => anchor with { Array = found.Array })], Terminal = fit.Site.Terminal }, fit.Arrays);
    }

    private SurveyResult Conclude(SitePlan arrays, Surveyor surveyor, Visit[] visits, HeldOut heldOut, int leftOut, Action advance)
    {
        SitePlan Found() => Squints.FoldedInto(surveyor.Fit.Layout.ToSite(arrays), surveyor.Fit.Layout);

        // Known places and kept anchors may move the site as a whole, which no frame without them can confirm.
        (SelfCheck? check, bool isNoBetter) = (null, false);
        if (leftOut > 0)
        {
            (Fitness before, double[] old) = heldOut.Judge(rough, Layout.Of(rough), Locator.WidestMiss / 2, surveyor.Width);
            (Fitness after, double[] scores) = heldOut.Judge(Found(), surveyor.Fit.Layout, Locator.WidestMiss / 2, surveyor.Width);
            (check, isNoBetter) = (new SelfCheck(leftOut, before, after), !HeldOut.IsBetter(old, scores) && options.KnownPlaces.Count == 0 && options.Keep.Count == 0);
        }

        advance();
        surveyor.Settle(visits);
        (double, double)[] uncertainties = surveyor.Fit.Uncertainties();
        AnchorSurvey Describe(AnchorPlan anchor, int link)
        {
            (Mount from, Mount to, Outcome outcome) = (surveyor.Rough.Mounts[link], surveyor.Fit.Layout.Mounts[link], surveyor.Outcomes[link]);
            (double metres, double degrees) = uncertainties[link];
            int agreeing = surveyor.Agreeing(visits, link).Count();
            bool turns = anchor.Array.Elements > 1;
            return outcome != Outcome.Surveyed || isNoBetter ? new AnchorSurvey(anchor.Id, outcome == Outcome.Surveyed ? Outcome.NoBetter : outcome, agreeing, default, null, null, null)
                : new AnchorSurvey(anchor.Id, outcome, agreeing, to.Position - from.Position, turns ? double.RadiansToDegrees(from.TurnTo(to, anchor.Array.IsPlanar).Length) : null, metres, turns ? degrees : null);
        }

        AnchorSurvey[] anchors = [.. rough.Anchors.Select(Describe)];
        Dictionary<long, Truth> walk = Walk(surveyor, visits);
        string[] warnings =
        [
            .. isNoBetter ? [] : surveyor.Blunders.Select(blunder => $"{blunder.Finding}. The new site says so"),
            .. SurveyWarnings.OfAnchors(anchors),
            .. SurveyWarnings.OfWeakTurns(anchors.Where((anchor, link) => anchor.SigmaDeg is not null && surveyor.Fit.OwnUncertaintyDeg(link) > options.AxisDoubtDeg / 4)),
            .. SurveyWarnings.OfKnownPlaces(options, [.. visits.Select(visit => visit.Frame.Number)], walk),
            .. check is null ? [$"with under {OneLeftOutIn * LeastLeftOut} frames, none was left out to check the result"] : Array.Empty<string>(),
        ];
        return new SurveyResult(rough, isNoBetter ? rough : Found(), anchors, visits.Length, walk, check, warnings);
    }
}
