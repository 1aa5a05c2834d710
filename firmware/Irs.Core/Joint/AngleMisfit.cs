namespace Irs.Core;

/// <summary>
/// How far a line of sight lies from a link's peak, and how hard the peak pulls on the pose. Besides its noise, each angle
/// has the site's slack. It may also be bent by an echo inside the same beam, which leaves no trace in the residual.
/// </summary>
internal sealed class AngleMisfit
{
    /// <summary>What the link adds to the pose's equations, once it has been <see cref="Weigh"/>ed.</summary>
    public readonly Pull Pull = new();

    /// <summary>The energy that the line of sight leaves unexplained.</summary>
    public long Residual;

    /// <summary>The peak's strength along the line of sight.</summary>
    public int StrengthQ8;

    private readonly AngleScale terminal;

    /// <summary>The distances along the rows of the peak's triangle (Q16), and the share (Q8) of each row's weight that is kept, as a root.</summary>
    private long first, second, third, firstKeptQ8, secondKeptQ8, thirdKeptQ8;

    /// <summary>An angle's variance with slack, over that without. Q8.</summary>
    private long stretchQ8;

    public AngleMisfit(AngleScale terminal) => this.terminal = terminal;

    /// <summary>The octaves by which slack, in widening the peak, lowers it for each angle.</summary>
    public int Flattening => (FixedMath.Log2(stretchQ8) - (8 << 16)) / 2;

    public void Measure(Link link, LinkReading peak, Sight sight, long slackQ24)
    {
        const long knee = (long)Priors.BendOnset << 27;
        long byAoa = terminal.ToCells(peak.AoaQ24 - sight.AoaQ24), byAod = link.Response.Columns.ToCells(peak.AodQ24 - sight.AodQ24);
        long along1 = (peak.Root11 * byAoa) + (peak.Root12 * byAod), along2 = peak.Root22 * byAod, lost = 0, lostKeptQ8 = 0;
        long stretch = stretchQ8 = (1 << 8) + (peak.Information * (slackQ24 * slackQ24 >> 16) >> 24);

        // A small misfit counts in full. Past a few deviations it is put down to bending, and counts by the bent variance.
        long evidenceQ4 = (long)peak.StrengthQ8 * peak.StrengthQ8 >> 12, bentQ8 = (stretch << 8) / (stretch + peak.BendQ8);

        // The root of a weight between the two, to first order.
        long least = bentQ8 > 48 ? 80 + (bentQ8 * 11 >> 4) : 32 + (bentQ8 * 27 >> 4);
        if (link.Response.Rows is { } rows)
        {
            long byAod2 = rows.ToCells(peak.Aod2Q24 - sight.Aod2Q24);
            along1 += peak.Root13 * byAod2;
            along2 += peak.Root23 * byAod2;
            third = peak.Root33 * byAod2 >> 12;
            lost = third * third / stretch;
            long kept3 = (knee << 8) / (knee + (evidenceQ4 * (lost < Q.One30 ? lost : Q.One30)));
            lostKeptQ8 = lost * kept3;
            thirdKeptQ8 = kept3 > least ? kept3 : least;
        }

        along1 = first = along1 >> 12;
        along2 = second = along2 >> 12;
        long lost1 = along1 * along1 / stretch, kept1 = (knee << 8) / (knee + (evidenceQ4 * (lost1 < Q.One30 ? lost1 : Q.One30)));
        long lost2 = along2 * along2 / stretch, kept2 = (knee << 8) / (knee + (evidenceQ4 * (lost2 < Q.One30 ? lost2 : Q.One30)));
        firstKeptQ8 = kept1 > least ? kept1 : least;
        secondKeptQ8 = kept2 > least ? kept2 : least;
        long lostQ24 = (((lost + lost1 + lost2) * bentQ8) + ((lostKeptQ8 + (lost1 * kept1) + (lost2 * kept2)) * (256 - bentQ8) >> 8)) >> 8;
        lostQ24 = lostQ24 < Q.One24 ? lostQ24 : Q.One24;
        Residual = peak.Energy - peak.Explained + ((peak.Explained >> 8) * (lostQ24 >> 1) >> 15);

        // √(1 - lost), near enough.
        StrengthQ8 = (int)(peak.StrengthQ8 * (Q.One24 - (lostQ24 * (Q.One24 + (lostQ24 * lostQ24 >> 24)) >> 25)) >> 24);
    }

    /// <summary>Fills in the <see cref="Pull"/> of the peak that was measured, for a link that is open with some chance (Q16), and adds its misfit to the rest.</summary>
    public void Weigh(Link link, LinkReading peak, int chanceQ16, Disagreement disagreement)
    {
        // The noise is judged from what the pose leaves. From few samples that is often too low, which two degrees of freedom make up for.
        long weightQ16 = 2L * peak.StrengthQ8 * peak.StrengthQ8, atPoseQ16 = peak.Explained * (peak.Freedom > 3 ? peak.Freedom - 2 : 1) / ((Residual >> 8) + 1) << 8;
        long keptQ16 = atPoseQ16 < weightQ16 ? (atPoseQ16 << 16) / weightQ16 * chanceQ16 >> 16 : chanceQ16;

        // Some angles are bent without showing it.
        keptQ16 = keptQ16 * stretchQ8 / (stretchQ8 + (peak.BendQ8 / (2 * Priors.BendOnset)));
        long rootQ12 = FixedMath.RoughRoot(weightQ16 * keptQ16 / stretchQ8), root1 = rootQ12 * firstKeptQ8 >> 8, root2 = rootQ12 * secondKeptQ8 >> 8;
        long aodCellsQ4 = link.Response.Columns.CellsPerCosineQ4;
        Pull pull = Pull;
        pull.Row11 = peak.Root11 * root1 * terminal.CellsPerCosineQ4 >> 24;
        pull.Row12 = peak.Root12 * root1 * aodCellsQ4 >> 24;
        pull.Row22 = peak.Root22 * root2 * aodCellsQ4 >> 24;
        long wanted1 = pull.Wanted1 = first * root1 >> 17, wanted2 = pull.Wanted2 = second * root2 >> 17, wanted3 = pull.Row33 = 0;
        if (link.Response.Rows != null)
        {
            long root3 = rootQ12 * thirdKeptQ8 >> 8, aod2CellsQ4 = link.Response.Rows.CellsPerCosineQ4;
            pull.Row13 = peak.Root13 * root1 * aod2CellsQ4 >> 24;
            pull.Row23 = peak.Root23 * root2 * aod2CellsQ4 >> 24;
            pull.Row33 = peak.Root33 * root3 * aod2CellsQ4 >> 24;
            wanted3 = pull.Wanted3 = third * root3 >> 17;
        }

        disagreement.Add(link.AllAngles, chanceQ16, ((wanted1 * wanted1) + (wanted2 * wanted2) + (wanted3 * wanted3)) >> 14, peak.Information * keptQ16 / stretchQ8 >> 8);
    }
}
