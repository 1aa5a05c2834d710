using System;
using Irs.Core;

namespace Irs.Node;

/// <summary>Turns settings into the core's arrays and site. Arrays that are alike share one copy. A misfit is an ArgumentException.</summary>
internal sealed class SiteBuilder(Settings settings)
{
    private const int TableOverhead = 220;

    private readonly Calibration?[] calibrations = new Calibration?[ArrayField.Count];
    private AntennaArray? last;

    /// <summary>The bytes in the tables built so far.</summary>
    public int TableBytes { get; private set; }

    /// <summary>The words that an array's chip is sent for each state; none where it is sent the state.</summary>
    public int[] Controls(int array) => settings.List(Key.Controls, settings.Owner(Key.CalibrationLike, array));

    public AntennaArray Array(int array)
    {
        ArrayRow shape = settings.Array(array);
        try
        {
            Calibration? calibration = Calibration(settings.Owner(Key.CalibrationLike, array));
            if (calibration != null && calibration.States != 0 && calibration.States != 1 << shape.Bits)
            {
                throw new ArgumentException("the calibration is for another number of bits");
            }

            if (shape.IsPlanar && array == ArrayField.Terminal)
            {
                throw new ArgumentException(Keys.Name(Key.Rows) + " is set, but a terminal is linear");
            }

            // Most sites' arrays are alike, and one after another.
            return last = last != null && last.Columns == shape.Columns && last.Rows == shape.Rows && last.SpacingQ16 == shape.SpacingQ16
                && last.IsPlanar == shape.IsPlanar && last.RowSpacingQ16 == shape.RowSpacingQ16 && last.Calibration == calibration ? last
                : shape.IsPlanar ? new PlanarArray(shape.Columns, shape.Rows, shape.SpacingQ16, shape.RowSpacingQ16, calibration)
                : new LinearArray(shape.Columns, shape.SpacingQ16, calibration);
        }
        catch (ArgumentException misfit)
        {
            throw ArrayField.Misfit(array, misfit.Message);
        }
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
        int own = settings.Number(Key.Link);
        for (int link = 0; link < links; link++)
        {
            anchors[link] = NewAnchor(link, settings.Anchor(link), whole || link == own ? Array(link) : antenna);
        }

        var budget = new LinkBudget(Level(Key.TxPower), Level(Key.Noise), Level(Key.ReflectionLoss));
        var propagation = new Propagation(IsNearField(anchors), settings.Number(Key.LineOfSight), settings.Box(Key.Room), Level(Key.WallLoss));
        return new Site(settings.FrequencyHz, anchors, whole ? (LinearArray)Array(ArrayField.Terminal) : antenna, settings.Box(Key.Region), budget, propagation);
    }

    private Anchor NewAnchor(int link, AnchorRow row, AntennaArray array)
    {
        Vector? up = array.IsPlanar ? settings.Up(link) : null;
        try
        {
            return up == null ? new Anchor(row.Role, row.PositionQ16, row.Axis, (LinearArray)array) : new Anchor(row.Role, row.PositionQ16, row.Axis, up, (PlanarArray)array);
        }
        catch (ArgumentException misfit)
        {
            throw ArrayField.Misfit(link, misfit.Message);
        }
    }

    /// <summary>Unless it is set, it is as <see cref="Propagation.Usual"/> has it for the arrays that this board is told of.</summary>
    private bool IsNearField(Anchor[] anchors)
    {
        bool usual = false;
        for (int link = 0; link < anchors.Length; link++)
        {
            usual |= settings.Has(Key.Rows, link) || (anchors[link].Role == Role.BaseStation && settings.Has(Key.Array, link) && settings.Array(link).Elements == 1);
        }

        return settings.Has(Key.NearField) ? settings.IsOn(Key.NearField) : usual;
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

    private int Level(Key key) => settings.Number(key, LinkBudget.Unknown);
}
