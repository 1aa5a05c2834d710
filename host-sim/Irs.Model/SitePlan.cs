using Irs.Core;

namespace Irs.Sim;

/// <summary>A box between two corners, in metres.</summary>
public sealed record Region(Vec3 Min, Vec3 Max);

/// <summary>A site as people describe it, in metres, hertz and decibels.</summary>
public sealed record SitePlan(double FrequencyHz, IReadOnlyList<AnchorPlan> Anchors, ArrayPlan Terminal)
{
    public Region? Room { get; init; }

    /// <summary>The box that the terminal stays in, where that is less than the room.</summary>
    public Region? TerminalRegion { get; init; }

    public double? TxPowerDbm { get; init; }

    public double? NoiseDbm { get; init; }

    public double? ReflectionLossDb { get; init; }

    /// <summary>About what each of the <see cref="Room"/>'s six faces loses as it reflects; null where the boards are to ignore them.</summary>
    public double? WallLossDb { get; init; }

    /// <summary>The chance that a link has a line of sight; null for the usual 0.7.</summary>
    public double? LineOfSight { get; init; }

    /// <summary>Whether wavefronts are curved; null leaves that to <see cref="HasNearField"/>.</summary>
    public bool? NearField { get; init; }

    /// <summary>Unless the site says otherwise, wavefronts are curved where it has a panel or its base station is a horn.</summary>
    public bool HasNearField => NearField ?? (HasPanel || HasHorn);

    /// <summary>The lecture hall of Wang and Zhang's paper, at 15 dBm.</summary>
    public static SitePlan Hall { get; } = BuiltInSites.Hall();

    /// <summary>A laboratory bench at 5.5 GHz: one panel of 16 × 16 one-bit elements, between two horns.</summary>
    public static SitePlan Bench { get; } = BuiltInSites.Bench();

    /// <summary>The index of the direct link.</summary>
    public int BaseStation => Enumerable.Range(0, Anchors.Count).First(link => Anchors[link].Role == Role.BaseStation);

    /// <summary>Where a position is searched for.</summary>
    public Region? SearchRegion => TerminalRegion ?? Room;

    /// <summary>Whether any anchor is planar.</summary>
    public bool HasPanel => Anchors.Any(anchor => anchor.Array.IsPlanar);

    /// <summary>Whether the base station is a plain antenna.</summary>
    public bool HasHorn => Anchors.Any(anchor => anchor is { Role: Role.BaseStation, Array.Elements: 1 });

    /// <summary>In metres.</summary>
    public double Wavelength => 299_792_458 / FrequencyHz;

    /// <summary>The site in the portable code's formats.</summary>
    public Site ToSite()
    {
        static int Level(double? decibels) => decibels is { } known ? Quantise.ToQ16(known) : LinkBudget.Unknown;

        return new Site(
            (long)Math.Round(FrequencyHz),
            [.. Anchors.Select(anchor => anchor.ToAnchor())],
            Terminal.ToAntenna() as LinearArray ?? throw new ArgumentException("a terminal's array is linear"),
            ToBox(SearchRegion),
            new LinkBudget(Level(TxPowerDbm), Level(NoiseDbm), Level(ReflectionLossDb)),
            new Propagation(
                HasNearField, LineOfSight is { } chance ? Quantise.ToQ16(chance) : Propagation.UsualLineOfSightQ16, WallLossDb is null ? null : ToBox(Room), Level(WallLossDb)));
    }

    /// <summary>
    /// The codebook that this site's boards regenerate from a seed. A panel's codewords are a column's state plus a row's.
    /// A horn has no phase shifter, and phases that it never played would hide its link from a terminal's array. So there its
    /// state is always 0, which boards are given as a table. A terminal of one element takes only that link's level.
    /// </summary>
    public Codebook RandomCodebook(int seed, int slots)
    {
        Codebook seeded = Codebook.Seeded(ToSite(), seed, slots, [.. Anchors.Select(anchor => anchor.Array.Bits)], Terminal.Bits);
        return !HasHorn || Terminal.Elements == 1 ? seeded : new Codebook(
            [.. Anchors.Select((anchor, link) => link == BaseStation ? new ArrayCodebook(slots, 1, anchor.Array.Bits, new byte[slots]) : seeded.Anchor(link))], seeded.Terminal);
    }

    private static Box? ToBox(Region? region) => region is null ? null : new Box(Quantise.ToQ16(region.Min), Quantise.ToQ16(region.Max));
}
