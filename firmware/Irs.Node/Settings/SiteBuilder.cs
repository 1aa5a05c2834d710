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

    public int Bits(int array) => (int)Shape(array)[2];

    /// <summary>The words that an array's chip is sent for each state; none where it is sent the state.</summary>
    public int[] Controls(int array) => settings.List(Keys.Controls, Owner(Keys.CalibrationLike, array));

    public LinearArray Array(int array)
    {
        long[] shape = Shape(array);
        try
        {
            Calibration? calibration = Calibration(Owner(Keys.CalibrationLike, array));
            return calibration == null || calibration.States == 0 || calibration.States == 1 << Bits(array)
                ? new LinearArray((int)shape[0], (int)shape[1], calibration)
                : throw new ArgumentException("the calibration is for another number of bits");
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(array, misfit.Message);
        }
    }

    public ArrayCodebook Codewords(int array, Role role)
    {
        int owner = Owner(Keys.CodewordsLike, array);
        bool seeded = !settings.Has(Keys.Codewords, owner);
        if (seeded && owner != array)
        {
            throw Misfit(array, "its codebook is like that of " + ArrayField.Describe(owner) + ", which has no table");
        }

        // The base station and the terminal are one each, so only surfaces have a seeded codebook to share.
        for (int other = 0; other < codebooks.Length; other++)
        {
            int otherOwner = Owner(Keys.CodewordsLike, other);
            if (codebooks[other] is { } built && built.Elements == Shape(array)[0] && built.Bits == Bits(array)
                && (otherOwner == owner || (seeded && !settings.Has(Keys.Codewords, otherOwner) && role == Role.Surface && IsSurface(other))))
            {
                return built;
            }
        }

        ArrayCodebook codebook = NewCodewords(array, role, (byte[]?)settings.Value(Keys.Codewords, owner));
        TableBytes += TableOverhead + (codebook.Slots * codebook.Elements);
        return codebooks[array] = codebook;
    }

    /// <summary>The site, or null if no anchor is set. Unless it is <paramref name="whole"/>, it has only the geometry, and plain antennas for arrays.</summary>
    public Site? Site(bool whole)
    {
        int links = Limits.MaxAnchors;
        while (links > 0 && !settings.Has(Keys.Anchor, links - 1))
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
            anchors[link] = NewAnchor(link, Required(Keys.Anchor, link), whole || link == settings.Number(Keys.Link) ? Array(link) : antenna);
        }

        Box? region = settings.Has(Keys.Region) ? new Box(Triple(settings.Row(Keys.Region), 0), Triple(settings.Row(Keys.Region), 3)) : null;
        var budget = new LinkBudget(Level(Keys.TxPower), Level(Keys.Noise), Level(Keys.ReflectionLoss));
        return new Site(Required(Keys.Frequency, 0)[0], anchors, whole ? Array(ArrayField.Terminal) : antenna, region, budget);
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

    private static Vector Triple(long[] row, int first) => new((int)row[first], (int)row[first + 1], (int)row[first + 2]);

    private static ArgumentException Misfit(int array, string cause) => new(ArrayField.Describe(array) + ": " + cause);

    private static Anchor NewAnchor(int link, long[] row, LinearArray array)
    {
        try
        {
            return new Anchor((Role)(int)row[0], Triple(row, 1), Triple(row, 4), array);
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(link, misfit.Message);
        }
    }

    private ArrayCodebook NewCodewords(int array, Role role, byte[]? table)
    {
        int slots = settings.Number(Keys.Slots);
        int elements = (int)Shape(array)[0];
        try
        {
            // A terminal's plain antenna has no phase to vary.
            return table == null && (elements > 1 || role != Role.Terminal)
                ? ArrayCodebook.Random(settings.Number(Keys.Seed), role, slots, elements, Bits(array))
                : new ArrayCodebook(slots, elements, Bits(array), table ?? new byte[slots]);
        }
        catch (ArgumentException misfit)
        {
            throw Misfit(array, misfit.Message);
        }
    }

    private Calibration? Calibration(int array)
    {
        int[] controls = settings.List(Keys.Controls, array);
        int[] states = settings.List(Keys.StatePhases, array);
        int[] stateGains = GainsFor(states, Keys.StateGains, array);
        int[] elements = settings.List(Keys.ElementPhases, array);
        int[] elementGains = GainsFor(elements, Keys.ElementGains, array);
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
        int owner = settings.Has(like, array) ? (int)settings.Row(like, array)[0] : array;
        return owner == array || !settings.Has(like, owner)
            ? owner
            : throw new ArgumentException(like.Name + " names " + ArrayField.Describe(owner) + ", which is itself like another");
    }

    private bool IsSurface(int array) => settings.Has(Keys.Anchor, array) && settings.Row(Keys.Anchor, array)[0] == (int)Role.Surface;

    private int Level(Key key) => settings.Number(key, LinkBudget.Unknown);

    private long[] Shape(int array) => Required(Keys.Array, array);

    private long[] Required(Key key, int subject) => settings.Has(key, subject)
        ? settings.Row(key, subject)
        : throw new ArgumentException(key.Name + " is not set" + (key.Subject == null ? "" : " for " + ArrayField.Describe(subject)));
}
