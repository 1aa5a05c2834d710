using System.Numerics;
using Irs.Core;

namespace Irs.Sim.Scoring;

/// <summary>
/// How good a run's fixes are, in bounded memory. A figure stays empty when the truth or the fixes
/// do not hold what it needs. One thread at a time.
/// </summary>
public sealed class Score(SitePlan site)
{
    /// <summary>A fix further off than this, in metres, is wrong.</summary>
    public const double WrongMetres = 1;

    /// <summary>A single link's angle further off than this is wrong.</summary>
    public const double WrongDegrees = 1.4;

    /// <summary>A steered link that delivers this much less than the best one is a miss.</summary>
    public const double MissedDb = 3;

    /// <summary>An honest sigma seldom leaves the error this many times larger.</summary>
    public const double HonestSigmas = 3;

    private const double LeastError = 1e-6;

    private readonly long[] statuses = new long[Enum.GetValues<FixStatus>().Length];
    private double squares;
    private double squaresOfRight;
    private long located;

    /// <summary>All frames, the dropped ones too.</summary>
    public long Frames { get; private set; }

    /// <summary>Frames that a fault left without a fix.</summary>
    public long Dropped { get; private set; }

    /// <summary>Position errors in metres. A frame that is not ok counts as infinite.</summary>
    public Distribution Errors { get; } = new();

    /// <summary>Of the ok fixes, in metres.</summary>
    public double? Rmse => located == 0 ? null : Math.Sqrt(squares / located);

    /// <summary>Of the ok fixes that are not wrong, in metres.</summary>
    public double? RmseOfRight => located == Wrong.Hits ? null : Math.Sqrt(squaresOfRight / (located - Wrong.Hits));

    /// <summary>Frames called ok and over a metre off, out of all frames.</summary>
    public Tally Wrong { get; } = new();

    /// <summary>Errors of the terminal's axis, in degrees.</summary>
    public Distribution AxisErrors { get; } = new();

    /// <summary>Links wrongly called open or blocked.</summary>
    public Tally Blockage { get; } = new();

    /// <summary>Frames whose best link, steered to the reported angles, is a miss; out of those with an open link.</summary>
    public Tally Beam { get; } = new();

    /// <summary>Ok fixes more than three sigma off.</summary>
    public Tally Outside { get; } = new();

    /// <summary>Sigma over the real error.</summary>
    public Distribution Caution { get; } = new();

    /// <summary>The dB that the best link, steered to the reported angles by faultless arrays, lies under the best there was.</summary>
    public Distribution PointingLosses { get; } = new();

    /// <summary>The dB that the link which the boards really steered lies under the best there was.</summary>
    public Distribution SteeringLosses { get; } = new();

    /// <summary>Errors of single links' angles, in degrees. A link called blocked counts as infinite.</summary>
    public Distribution AngleErrors { get; } = new();

    /// <summary>Single links whose angle is wrong.</summary>
    public Tally AnglesOff { get; } = new();

    public long Count(FixStatus status) => statuses[(int)status];

    /// <summary>Adds a frame. Without a truth, only its status counts.</summary>
    public void Add(FixRecord fix, Truth? truth, double? steeringLossDb = null)
    {
        Frames++;
        statuses[(int)fix.Status]++;
        if (steeringLossDb is { } loss)
        {
            SteeringLosses.Add(loss);
        }

        if (truth is null)
        {
            return;
        }

        AddPose(fix, truth);
        if (truth.Blocked is { } blocked)
        {
            for (int link = 0; link < blocked.Count; link++)
            {
                Blockage.Add(fix.Links[link].Blocked != blocked[link]);
            }

            AddBeam(fix, truth, blocked);
        }
    }

    /// <summary>Adds a frame that a fault left without a fix. It is not ok, and so infinitely far off where the truth is known.</summary>
    public void AddDropped(bool hasTruth)
    {
        Frames++;
        Dropped++;
        if (hasTruth)
        {
            Errors.Add(double.PositiveInfinity);
            Wrong.Add(false);
        }
    }

    /// <summary>Scores one link of a frame against its true cosine at the anchor.</summary>
    public void AddAngle(LinkRecord link, double trueAod)
    {
        double error = link is { Blocked: false, Aod: { } aod } ? Math.Abs(double.RadiansToDegrees(Math.Asin(aod) - Math.Asin(trueAod))) : double.PositiveInfinity;
        AngleErrors.Add(error);
        AnglesOff.Add(error > WrongDegrees);
    }

    private static double PointingLossDb(ArrayPlan array, double offset) =>
        -Decibels.FromAmplitude(array.Response([.. Enumerable.Repeat(Complex.One, array.Elements)], offset).Magnitude / array.Elements);

    private void AddPose(FixRecord fix, Truth truth)
    {
        if (fix.Position is not { } position)
        {
            Errors.Add(double.PositiveInfinity);
            Wrong.Add(false);
            return;
        }

        double error = (position - truth.Position).Length;
        Errors.Add(error);
        Wrong.Add(error > WrongMetres);
        located++;
        squares += error * error;
        squaresOfRight += error > WrongMetres ? 0 : error * error;
        if (fix.Sigma is { } sigma)
        {
            Outside.Add(error > HonestSigmas * sigma);
            Caution.Add(sigma / Math.Max(error, LeastError));
        }

        if (fix.Axis is { } axis && truth.Axis is { } trueAxis)
        {
            AxisErrors.Add(double.RadiansToDegrees(Math.Acos(axis.CosineTo(trueAxis))));
        }
    }

    private void AddBeam(FixRecord fix, Truth truth, IReadOnlyList<bool> blocked)
    {
        bool comparable = (site.ReflectionLossDb is not null || blocked.Count == 1) && (truth.Axis is not null || site.Terminal.Elements == 1);
        if (!comparable || blocked.All(isBlocked => isBlocked))
        {
            return;
        }

        double loss = double.PositiveInfinity;
        if (fix.Best is { } best && !blocked[best] && fix.Links[best].Aod is { } aod)
        {
            AnchorPlan anchor = site.Anchors[best];
            loss = Enumerable.Range(0, blocked.Count).Where(link => !blocked[link]).Max(link => LinkGain.Db(site, link, truth.Position))
                - LinkGain.Db(site, best, truth.Position)
                + PointingLossDb(anchor.Array, aod - anchor.CosineToward(truth.Position))
                + PointingLossDb(site.Terminal, (fix.Links[best].Aoa - truth.Axis?.CosineTo(anchor.Position - truth.Position)) ?? 0);
        }

        PointingLosses.Add(loss);
        Beam.Add(loss > MissedDb);
    }
}
