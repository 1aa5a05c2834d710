namespace Irs.Core;

/// <summary>An anchor's beams toward the terminal. It knows how a surface is fed and how wavefronts curve, and allocates nothing once built.</summary>
public sealed class Aim
{
    private readonly Anchor anchor;
    private readonly long frequencyHz;
    private readonly int feedQ24, upFeedQ24, feedCurvatureQ24;

    /// <summary>In the near field: the phase by which each element's path leads.</summary>
    private readonly int[]? leads;

    public Aim(Site site, int link)
        : this(site.Anchor(link), link == site.BaseStation ? null : site.Anchor(site.BaseStation).PositionQ16, site.FrequencyHz, site.Propagation.NearField)
    {
    }

    /// <summary>A surface is fed from <paramref name="feedQ16"/>, the base station's position. A base station has none.</summary>
    public Aim(Anchor anchor, Vector? feedQ16, long frequencyHz, bool nearField)
    {
        this.anchor = anchor;
        this.frequencyHz = frequencyHz;
        leads = nearField ? new int[anchor.Antenna.Elements] : null;
        if (feedQ16 != null)
        {
            feedQ24 = anchor.CosineToward(feedQ16);
            upFeedQ24 = anchor.UpCosineToward(feedQ16);
            feedCurvatureQ24 = Wavefront.Curvature(frequencyHz, feedQ16.Minus(anchor.PositionQ16).Length);
        }
    }

    /// <summary>
    /// Fills <paramref name="states"/> with a beam toward two cosines (Q24, within ±1), focused at a range (Q16 metres).
    /// An <paramref name="aod2Q24"/> of <see cref="Fix.None"/> leaves the rows in phase, and such a range focuses far away.
    /// </summary>
    public void Toward(int bits, int aodQ24, int aod2Q24, int rangeQ16, byte[] states)
    {
        AntennaArray array = anchor.Antenna;
        aod2Q24 = aod2Q24 == Fix.None ? -upFeedQ24 : aod2Q24;
        if (leads == null)
        {
            Beams.Form(array, bits, array.PhaseStep(aodQ24 + feedQ24), array.RowPhaseStep(aod2Q24 + upFeedQ24), null, states);
            return;
        }

        int curvature = rangeQ16 == Fix.None ? 0 : Wavefront.Curvature(frequencyHz, FixedMath.Clamp(rangeQ16, 0, 1 << 27));
        for (int element = 0; element < leads.Length; element++)
        {
            int x = array.ColumnOffset(element % array.Columns), y = array.RowOffset(element / array.Columns);
            leads[element] = Wavefront.Lead(x, y, aodQ24, aod2Q24, curvature) + Wavefront.Lead(x, y, feedQ24, upFeedQ24, feedCurvatureQ24);
        }

        Beams.Form(array, bits, 0, 0, leads, states);
    }

    /// <summary>Fills <paramref name="states"/> with a beam that is focused on a point (Q16 metres) within 2 km.</summary>
    public void Focus(int bits, int xQ16, int yQ16, int zQ16, byte[] states)
    {
        Vector origin = anchor.PositionQ16;
        long x = xQ16 - origin.X, y = yQ16 - origin.Y, z = zQ16 - origin.Z;
        int range = FixedMath.SquareRoot((x * x) + (y * y) + (z * z));
        Toward(bits, anchor.AxisQ24.CosineTo(x, y, z, range), anchor.UpQ24 == null ? 0 : anchor.UpQ24.CosineTo(x, y, z, range), range, states);
    }
}
