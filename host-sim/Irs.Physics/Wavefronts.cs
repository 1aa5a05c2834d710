using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>The phase that a path has at each element of an array, flat or curved.</summary>
public static class Wavefronts
{
    /// <summary>What a flat wave multiplies each element by: exp(j·2π·(spacing·column·c + rowSpacing·row·c₂)).</summary>
    public static Complex[] Steering(this ArrayPlan array, double cosine, double upCosine = 0)
    {
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * array.Spacing * cosine);
        Complex rowStep = array.RowSpacing is { } rowSpacing ? Complex.FromPolarCoordinates(1, Math.Tau * rowSpacing * upCosine) : 1;
        int columns = array.Columns;
        var steering = new Complex[array.Elements];
        steering[0] = 1;
        for (int element = 1; element < steering.Length; element++)
        {
            steering[element] = element < columns ? steering[element - 1] * step : steering[element - columns] * rowStep;
        }

        return steering;
    }

    /// <summary>What the path toward a point multiplies each element by. On a surface, the path from its feed counts too.</summary>
    public static Complex[] Steering(this ArrayPlan array, Bearing toward, Bearing? feed = null)
    {
        if (toward.IsFar && feed is not { IsFar: false })
        {
            return array.Steering(toward.Cosine + (feed?.Cosine ?? 0), toward.UpCosine + (feed?.UpCosine ?? 0));
        }

        var steering = new Complex[array.Elements];
        for (int element = 0; element < steering.Length; element++)
        {
            (int row, int column) = Math.DivRem(element, array.Columns);
            double along = (column - ((array.Columns - 1) / 2.0)) * array.Spacing, above = (row - ((array.Rows - 1) / 2.0)) * (array.RowSpacing ?? 0);
            (double sine, double cosine) = Math.SinCos(-Math.Tau * (toward.Detour(along, above) + (feed?.Detour(along, above) ?? 0)));
            steering[element] = new Complex(cosine, sine);
        }

        return steering;
    }

    /// <summary>A panel's first row and first column, as ideal lines. Toward a flat wave, a separable codeword responds with the product of theirs.</summary>
    public static (ArrayPlan Row, ArrayPlan Column) Lines(this ArrayPlan panel) =>
        (new ArrayPlan(panel.Columns, panel.Spacing, panel.Bits), new ArrayPlan(panel.Rows, panel.RowSpacing ?? panel.Spacing, panel.Bits));

    /// <summary>What the path toward a point multiplies each element of a link's anchor by, with its feed.</summary>
    public static Complex[] Steering(this SitePlan site, int link, Bearing toward) => site.Anchors[link].Array.Steering(toward, site.FeedOf(link));

    /// <summary>A distance in wavelengths, as far as the site's wavefronts show it: infinite where they are flat.</summary>
    public static double Range(this SitePlan site, double metres) => site.HasNearField ? metres / site.Wavelength : double.PositiveInfinity;

    /// <summary>Where a point lies, seen from an anchor.</summary>
    public static Bearing BearingOf(this SitePlan site, int link, Vec3 point)
    {
        AnchorPlan anchor = site.Anchors[link];
        return new Bearing(anchor.CosineToward(point), anchor.UpCosineToward(point) ?? 0, site.Range((point - anchor.Position).Length));
    }

    /// <summary>Where a surface is fed from; null for the direct link.</summary>
    public static Bearing? FeedOf(this SitePlan site, int link) =>
        site.Anchors[link].Role == Role.BaseStation ? null : site.BearingOf(link, site.Anchors[site.BaseStation].Position);
}
