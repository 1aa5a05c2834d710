namespace Irs.Core;

/// <summary>Which model each of a site's links gets. It builds nothing large, so it can say what an estimator would need.</summary>
internal sealed class LinkPlan
{
    public readonly Site Site;
    public readonly Codebook Codebook;
    public readonly Measurement Measurement;

    /// <summary>The groups of slots that share a background; 0 where no background is fitted.</summary>
    public readonly int Groups;

    /// <summary>A table link's grid points to a beam (2 or 4), and how many of its peaks are refined.</summary>
    public readonly int TablePoints, TablePeaks;

    /// <summary>Whether leakage beats with a link's signal, as it does without phase. The table's fit takes the two to add.</summary>
    public readonly bool LeakageBeats;

    private readonly bool nearField;

    /// <summary>The paper's method has a fine grid, no background, and plane waves on linear arrays.</summary>
    public LinkPlan(Site site, Codebook codebook, SampleKind kind, bool isPaper)
    {
        codebook.RequireFits(site);
        Site = site;
        Codebook = codebook;
        Measurement = Measurement.Of(kind);
        nearField = site.Propagation.NearField && !isPaper;

        LeakageBeats = Measurement.Parts == 1 && !isPaper && site.Links > 1;

        // Where few links are searched a finer grid costs little.
        TablePoints = isPaper || site.Links < 3 ? 4 : Measurement.PointsPerBeam;
        TablePeaks = isPaper ? 5 : 4;

        // Each group's background takes two real numbers from the samples, and a quarter of those must be left.
        int groups = isPaper || site.Links == 1 ? codebook.Slots : SlotGroups.Count(codebook.Terminal);
        Groups = 8 * groups <= 3 * codebook.Slots * Measurement.Parts && groups < codebook.Slots ? groups : 0;
    }

    public bool HasBackground(int link) => Groups > 0 && link != Site.BaseStation;

    /// <summary>About the instructions that sum an aperture's response to every codeword.</summary>
    public int CostOfSum(int link)
    {
        AntennaArray array = Site.Anchor(link).Antenna;
        return (Separated(link) != null ? array.Columns + array.Rows : array.Elements) * (600 + (37 * Codebook.Slots));
    }

    /// <summary>About the instructions of one fit of a link.</summary>
    public int CostOfFit(int link) => UsesTable(link) ? 420 * Codebook.Slots * (3 - Measurement.Parts) : CostOfSum(link) + (Codebook.Slots * 3_000 / Measurement.Parts);

    /// <summary>
    /// Whether the tuned table kernels serve a link: a linear array in the far field, with at most leakage to remove.
    /// With phase, a horn terminal's background is just such a leakage.
    /// </summary>
    public bool UsesTable(int link)
    {
        AntennaArray array = Site.Anchor(link).Antenna;
        bool isLeakage = !HasBackground(link) || (Site.Terminal.Elements == 1 && Measurement.Parts == 2);
        return !array.IsPlanar && isLeakage && (!nearField || array.Elements == 1);
    }

    /// <summary>The first table link with the same array and codewords, whose tables this one shares.</summary>
    public int FirstTwin(int link)
    {
        int twin = 0;
        while (twin < link && !(UsesTable(twin) && Site.Anchor(twin).Antenna.SameAs(Site.Anchor(link).Antenna) && Codebook.Anchor(twin).SameAs(Codebook.Anchor(link))))
        {
            twin++;
        }

        return twin;
    }

    public int MostTableRows()
    {
        int most = 0;
        for (int link = 0; link < Site.Links; link++)
        {
            int rows = UsesTable(link) ? GridAxis.PointsFor(Site.Anchor(link).Antenna.Elements, TablePoints) : 0;
            most = rows > most ? rows : most;
        }

        return most;
    }

    public bool ShowsRows(int link) => Aperture.ShowsRows(Site.Anchor(link).Antenna, Codebook.Anchor(link));

    /// <summary>A panel's codewords in separable form, if it can be summed that way.</summary>
    public ArrayCodebook? Separated(int link) =>
        ShowsRows(link) && SeparableAperture.Suits(Site, link, HasBackground(link)) ? Codebook.Anchor(link).Separated(Site.Anchor(link).Antenna.Columns) : null;

    /// <summary>An aperture's grid points to a beam. A panel has the square of them, so it gets no more than it needs.</summary>
    public int AperturePoints(int link) => ShowsRows(link) ? (Measurement.PointsPerBeam / 2) + 1 : 4;

    public ApertureGrid NewGrid(int link) =>
        new(Site, Site.Anchor(link), Aperture.ColumnsOf(Site.Anchor(link).Antenna), Aperture.RowsOf(Site.Anchor(link).Antenna, ShowsRows(link)), AperturePoints(link));

    public Aperture NewAperture(int link) => Separated(link) is { } separated
        ? new SeparableAperture(Site, link, separated, AperturePoints(link))
        : new FreeAperture(Site, link, Codebook.Anchor(link), ShowsRows(link), AperturePoints(link));
}
