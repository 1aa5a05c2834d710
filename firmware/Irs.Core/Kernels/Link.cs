namespace Irs.Core;

/// <summary>One anchor's constants, as the estimator needs them. Plain fields, because a property is a call on the interpreter.</summary>
internal sealed class Link
{
    public readonly int Index;
    public readonly int X, Y, Z;
    public readonly int AxisX, AxisY, AxisZ;

    /// <summary>A panel's <c>up</c>.</summary>
    public readonly Vector? Up;

    public readonly AnchorResponse Response;

    /// <summary>The search grid of a link that the tuned table kernels serve; null for one whose response is an <see cref="Aperture"/>.</summary>
    public readonly AngleGrid? Grid;

    /// <summary>The phase step that a surface's feed adds to that of the <c>aod</c>.</summary>
    public readonly int FeedStep;

    /// <summary>How many angles the anchor shows (none for a horn, one for a linear array, two for a panel), and that with the terminal's.</summary>
    public readonly int Angles, AllAngles;

    public Link(Site site, int index, AnchorResponse response, AngleGrid? grid)
    {
        Anchor anchor = site.Anchor(index);
        Index = index;
        X = anchor.PositionQ16.X;
        Y = anchor.PositionQ16.Y;
        Z = anchor.PositionQ16.Z;
        AxisX = anchor.AxisQ24.X;
        AxisY = anchor.AxisQ24.Y;
        AxisZ = anchor.AxisQ24.Z;
        Up = anchor.UpQ24;
        FeedStep = anchor.Antenna.PhaseStep(site.Feed(index));
        Response = response;
        Grid = grid;
        Angles = (response.Columns.Cells == 0 ? 0 : 1) + (response.Rows == null ? 0 : 1);
        AllAngles = Angles + (site.Terminal.Elements > 1 ? 1 : 0);
    }

    /// <summary>The slots that share a background, where it is fitted.</summary>
    public SlotGroups? Background => Grid == null ? ((Aperture)Response).Background : null;
}
