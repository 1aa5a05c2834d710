using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>What the user knows beforehand.</summary>
public sealed record SurveyOptions
{
    /// <summary>How far each coordinate of an anchor may be off, as an RMS in metres. The default is a tape measure's.</summary>
    public double PositionDoubt { get; init; } = 0.05;

    /// <summary>How far an anchor may be turned about each direction, as an RMS. The default is that of mounting by eye.</summary>
    public double AxisDoubtDeg { get; init; } = 4;

    /// <summary>Where the terminal was in some frames.</summary>
    public IReadOnlyDictionary<long, Vec3> KnownPlaces { get; init; } = new Dictionary<long, Vec3>();

    /// <summary>How far each coordinate of a known place may be off, as an RMS in metres.</summary>
    public double KnownDoubt { get; init; } = 0.01;

    /// <summary>The links whose anchors are known exactly, and stay.</summary>
    public IReadOnlySet<int> Keep { get; init; } = new HashSet<int>();

    /// <summary>Whether the elements' own phases and gains are fitted too.</summary>
    public bool Calibrate { get; init; }
}

/// <summary>What became of an anchor. All but the first leave it as it was.</summary>
public enum Outcome
{
    Surveyed,

    /// <summary>The user said that it is known.</summary>
    Kept,

    /// <summary>Too few frames show a path from it.</summary>
    NeverHeard,

    /// <summary>It was heard, but too few other anchors were for any frame to check it.</summary>
    TooFewLinks,

    /// <summary>It was heard from directions that fit no place near its own.</summary>
    Disagrees,

    /// <summary>The terminal hardly moved, as it sees it.</summary>
    OneDirection,

    /// <summary>The frames that were left out fit the site as well without the change.</summary>
    NoBetter,
}

/// <summary>One anchor's part of a survey. The uncertainties are RMS errors; they and the turn are null where they have no meaning.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Frames">The frames in which its link agrees with the others.</param>
/// <param name="Move">How far it was moved, in metres, beyond any swap.</param>
/// <param name="TurnDeg">How far it was turned, beyond any reversal.</param>
/// <param name="Sigma">Of its place, in metres.</param>
/// <param name="SigmaDeg">Of its turn.</param>
public sealed record AnchorSurvey(string Id, Outcome Outcome, int Frames, Vec3 Move, double? TurnDeg, double? Sigma, double? SigmaDeg);

/// <summary>How a site fares on frames that took no part in the fit.</summary>
/// <param name="MissDeg">The median angle by which a link's own direction misses the one that its frame's best pose expects.</param>
/// <param name="Ok">The share of the frames that the boards' estimator calls ok.</param>
public sealed record Fitness(double? MissDeg, double Ok);

/// <summary>The check on frames that were left out.</summary>
public sealed record SelfCheck(int Frames, Fitness Before, Fitness After);

/// <summary>A surveyed site, and all that the user should know about it.</summary>
/// <param name="Rough">The site as it was given.</param>
/// <param name="Site">The site as it was found.</param>
/// <param name="Anchors">In the site's order.</param>
/// <param name="Frames">How many frames were read and kept.</param>
/// <param name="Walk">Where the terminal was, in each frame that told something.</param>
/// <param name="Check">Null where the frames were too few to leave any out.</param>
/// <param name="Warnings">Each as a clause.</param>
public sealed record SurveyResult(
    SitePlan Rough, SitePlan Site, IReadOnlyList<AnchorSurvey> Anchors, int Frames, IReadOnlyDictionary<long, Truth> Walk, SelfCheck? Check, IReadOnlyList<string> Warnings);
