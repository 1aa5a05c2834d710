using System;
using Irs.Core;

namespace Irs.Node;

/// <summary>Turns settings into the core's arrays, codebooks and site. Arrays that are alike share one copy. A misfit is an ArgumentException.</summary>
internal sealed class SiteBuilder(Settings settings)
{
    private const int TableOverhead = 220;

    private readonly ArrayCodebook?[] codebooks = new ArrayCodebook?[ArrayField.Count];
    private readonly Calibration?[] calibrations = new Calibration?[ArrayField.Count];

    /// <summary>The bytes in the tables built so far.</summary>
    public int TableBytes { get; private set; }

    public int Bits(int array) => Shape(array).Bits;

    /// <summary>The words that an array's chip is sent for each state; none where it is sent the state.</summary>
    public int[] Controls(int array) => settings.List(Key.Controls, Owner(Key.CalibrationLike, array));

    public LinearArray Array(int array)
    {
        ArrayRow shape = Shape(array);
        try
        {
            Calibration? calibration = Calibration(Owner(Key.CalibrationLike, array));
            return calibration == null || calibration.States == 0 || calibration.States == 1 << Bits(array)
                ? new LinearArray(shape.Elements, shape.SpacingQ16, calibration)
                : throw new ArgumentException("the calibration is for another number of bits");
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(array, misfit.Message);
        }
    }

    public ArrayCodebook Codewords(int array, Role role)
    {
        int owner = Owner(Key.CodewordsLike, array);
        bool seeded = !settings.Has(Key.Codewords, owner);
        if (seeded && owner != array)
        {
            throw Misfit(array, "its codebook is like that of " + ArrayField.Describe(owner) + ", which has no table");
        }

        // The base station and the terminal are one each, so only surfaces have a seeded codebook to share.
        for (int other = 0; other < codebooks.Length; other++)
        {
            int otherOwner = Owner(Key.CodewordsLike, other);
            if (codebooks[other] is { } built && built.Elements == Shape(array).Elements && built.Bits == Bits(array)
                && (otherOwner == owner || (seeded && !settings.Has(Key.Codewords, otherOwner) && role == Role.Surface && IsSurface(other))))
            {
                return built;
            }
        }

        ArrayCodebook codebook = NewCodewords(array, role, (byte[]?)settings.Value(Key.Codewords, owner));
        TableBytes += TableOverhead + (codebook.Slots * codebook.Elements);
        return codebooks[array] = codebook;
    }

    /// <summary>The site, or null if no anchor is set. Unless it is <paramref name="whole"/>, it has only the geometry, and plain antennas for arrays.</summary>
    public Site? Site(bool whole)
    {
        int links = Limits.MaxAnchors;
        while (links > 0 && !settings.Has(Key.Anchor, links - 1))
        {
            links--;
        }

        if (links == 0)
        {
            return null;
        }

        var antenna = new LinearArray(1, Q.One16 / 2, null);
        var anchors = new Anchor[links];
        for (int link = 0; link < links; link++)
        {
            anchors[link] = NewAnchor(link, settings.Anchor(link), whole || link == settings.Number(Key.Link) ? Array(link) : antenna);
        }

        var budget = new LinkBudget(Level(Key.TxPower), Level(Key.Noise), Level(Key.ReflectionLoss));
        return new Site(settings.FrequencyHz, anchors, whole ? Array(ArrayField.Terminal) : antenna, settings.Box(Key.Region), budget);
    }

    public Codebook Codebook(Site site)
    {
        var anchors = new ArrayCodebook[site.Links];
        for (int link = 0; link < anchors.Length; link++)
        {
            anchors[link] = Codewords(link, site.Anchor(link).Role);
        }

        return new Codebook(anchors, Codewords(ArrayField.Terminal, Role.Terminal));
    }

    private static ArgumentException Misfit(int array, string cause) => new(ArrayField.Describe(array) + ": " + cause);

    private static Anchor NewAnchor(int link, AnchorRow row, LinearArray array)
    {
        try
        {
            return new Anchor(row.Role, row.PositionQ16, row.Axis, array);
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(link, misfit.Message);
        }
    }

    private ArrayCodebook NewCodewords(int array, Role role, byte[]? table)
    {
        int slots = settings.Number(Key.Slots);
        int elements = Shape(array).Elements;
        try
        {
            // A terminal's plain antenna has no phase to vary.
            return table == null && (elements > 1 || role != Role.Terminal)
                ? ArrayCodebook.Random(settings.Number(Key.Seed), role, slots, elements, Bits(array))
                : new ArrayCodebook(slots, elements, Bits(array), table ?? new byte[slots]);
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(array, misfit.Message);
        }
    }

    private Calibration? Calibration(int array)
    {
        int[] controls = settings.List(Key.Controls, array);
        int[] states = settings.List(Key.StatePhases, array);
        int[] stateGains = GainsFor(states, Key.StateGains, array);
        int[] elements = settings.List(Key.ElementPhases, array);
        int[] elementGains = GainsFor(elements, Key.ElementGains, array);
        int values = states.Length + stateGains.Length + elements.Length + elementGains.Length;
        if (calibrations[array] == null && values > 0)
        {
            // Control words with no measured phases are the driver's business alone.
            calibrations[array] = new Calibration(states.Length > 0 ? controls : states, states, stateGains, elements, elementGains);
            TableBytes += TableOverhead + (sizeof(int) * (values + controls.Length));
        }

        return calibrations[array];
    }

    private int[] GainsFor(int[] phases, Key gains, int array) => settings.Has(gains, array) ? settings.List(gains, array) : new int[phases.Length];

    private int Owner(Key like, int array)
    {
        int owner = settings.Like(like, array);
        return owner == array || !settings.Has(like, owner)
            ? owner
            : throw new ArgumentException(Keys.Name(like) + " names " + ArrayField.Describe(owner) + ", which is itself like another");
    }

    private bool IsSurface(int array) => settings.Has(Key.Anchor, array) && settings.Anchor(array).Role == Role.Surface;

    private int Level(Key key) => settings.Number(key, LinkBudget.Unknown);

    private ArrayRow Shape(int array) => settings.Array(array);
}
