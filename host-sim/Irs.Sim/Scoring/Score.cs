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

    /// <summary>A single link's direction further off than this is not the terminal's at all.</summary>
    public const double StrayDegrees = 5;

    /// <summary>An axis further off than this is wrong.</summary>
    public const double TurnedDegrees = 10;

    /// <summary>A steered link that delivers this much less than the best one is a miss.</summary>
    public const double MissedDb = 3;

    /// <summary>An honest sigma seldom leaves the error this many times larger.</summary>
    public const double HonestSigmas = 3;

    private const double LeastError = 1e-6;

    private readonly long[] statuses = new long[Enum.GetValues<FixStatus>().Length];
    private readonly long[] reasons = new long[Enum.GetValues<FixReason>().Length];
    private readonly bool locates = site.CanLocate();
    private double squares;
    private double squaresOfRight;
    private long located;

    /// <summary>All frames, the dropped ones too.</summary>
    public long Frames { get; private set; }

    /// <summary>Frames that a fault left without a fix.</summary>
    public long Dropped { get; private set; }

    /// <summary>False on a site that gives only directions, where the figures of positions say nothing.</summary>
    public bool HasPositions => locates || Count(FixStatus.Ok) > 0;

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

    /// <summary>Ok fixes whose axis is wrong, out of those that could have one.</summary>
    public Tally Turned { get; } = new();

    /// <summary>Ok fixes that leave the axis in doubt, out of the same.</summary>
    public Tally AxisInDoubt { get; } = new();

    /// <summary>One less each ok fix's chance of being right.</summary>
    public Distribution Doubts { get; } = new();

    /// <summary>The dB that each frame's links lie above the site's link budget, where its fix says.</summary>
    public Distribution Levels { get; } = new();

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

    /// <summary>Single links whose direction is stray.</summary>
    public Tally AnglesStray { get; } = new();

    /// <summary>Open links that another direction fits alike.</summary>
    public Tally Ambiguous { get; } = new();

    public long Count(FixStatus status) => statuses[(int)status];

    public long Count(FixReason reason) => reasons[(int)reason];

    /// <summary>Adds a frame. Without a truth, only what the fix says of itself counts.</summary>
    public void Add(FixRecord fix, Truth? truth, double? steeringLossDb = null)
    {
        Frames++;
        statuses[(int)fix.Status]++;
        reasons[(int)fix.Reason]++;
        AddKnown(SteeringLosses, steeringLossDb);
        AddKnown(Doubts, 1 - fix.Chance);
        AddKnown(Levels, fix.LevelDb);
        foreach (LinkRecord link in fix.Links.Where((link, index) => !link.Blocked && site.Anchors[index].Array.Elements > 1))
        {
            Ambiguous.Add(link.Ambiguous);
        }

        if (truth is null)
        {
            return;
        }

        AddPose(fix, truth);
        AddDirections(fix, truth);
        if (truth.Blocked is { } blocked)
        {
            foreach (int link in Played(fix))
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

    /// <summary>Scores one link of a frame against its true cosine at the anchor, and a panel's against its second one too.</summary>
    public void AddAngle(LinkRecord link, double trueAod, double? trueAod2 = null)
    {
        double error = link is { Blocked: false, Aod: { } aod } && (trueAod2 is null ? 0 : link.Aod2) is { } aod2
            ? new Bearing(aod, aod2).DegreesTo(new Bearing(trueAod, trueAod2 ?? 0))
            : double.PositiveInfinity;
        AngleErrors.Add(error);
        AnglesOff.Add(error > WrongDegrees);
        AnglesStray.Add(error > StrayDegrees);
    }

    private static void AddKnown(Distribution values, double? value)
    {
        if (value is { } known)
        {
            values.Add(known);
        }
    }

    private static IEnumerable<int> Played(FixRecord fix) => Enumerable.Range(0, fix.Links.Count).Where(link => fix.Links[link].Played);

    // Directions are what a panel, or a site without positions, is judged by.
    private void AddDirections(FixRecord fix, Truth truth)
    {
        foreach (int link in site.HasPanel || !locates ? Played(fix) : [])
        {
            if (site.Anchors[link] is { Array.Columns: > 1 } anchor && truth.Blocked?[link] != true)
            {
                AddAngle(fix.Links[link], anchor.CosineToward(truth.Position), anchor.Array.Rows > 1 ? anchor.UpCosineToward(truth.Position) : null);
            }
        }
    }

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

        if (truth.Axis is { } trueAxis && site.Terminal.Elements > 1)
        {
            double? degrees = fix.Axis is { } axis ? double.RadiansToDegrees(Math.Acos(axis.CosineTo(trueAxis))) : null;
            AddKnown(AxisErrors, degrees);
            Turned.Add(degrees > TurnedDegrees);
            AxisInDoubt.Add(degrees is null);
        }
    }

    private void AddBeam(FixRecord fix, Truth truth, IReadOnlyList<bool> blocked)
    {
        bool comparable = (site.ReflectionLossDb is not null || blocked.Count == 1) && (truth.Axis is not null || site.Terminal.Elements == 1);
        if (!comparable || blocked.All(isBlocked => isBlocked))
        {
            return;
        }

        double loss = Pointing.LossDb(site, fix, truth, blocked);
        PointingLosses.Add(loss);
        Beam.Add(loss > MissedDb);
    }
}
