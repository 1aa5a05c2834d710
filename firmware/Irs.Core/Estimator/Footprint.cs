namespace Irs.Core;

/// <summary>
/// An estimator's size under nanoFramework, worked out without building it. The arrays that grow are counted one by one,
/// and the small objects of each part as a lump. A test holds the sum to what is really held.
/// </summary>
internal static class Footprint
{
    private const int Common = 3_000, ForEachLink = 250;
    private const int ForPaper = 2_400, ForEachPaperLink = 110;
    private const int ForJoint = 3_300, ForEachJointLink = 352, ForEachBearing = 18;
    private const int ForLocating = 5_900, ForEachLocatingLink = 40;
    private const int ForEachTable = 500, ForEachAperture = 1_000, ForVectors = 1_100, ForApertureSearch = 800, ForEchoes = 1_000;

    public static int Of(Site site, Codebook codebook, Method method, SampleKind kind)
    {
        var plan = new LinkPlan(site, codebook, kind, method == Method.Paper);
        int slots = codebook.Slots, bytes = Common + Table(site.Terminal, slots) + (site.Links * (ForEachLink + (4 * slots * (2 - plan.Measurement.Parts)))) + Kernels(plan);
        if (method == Method.Paper)
        {
            return bytes + ForPaper + (8 * slots) + (site.Links * ForEachPaperLink);
        }

        bytes += ForJoint + (24 * slots) + (site.Links * ForEachJointLink) + (ForEachBearing * Bearings.CapacityFor(site, plan.Measurement));
        return !Locator.CanLocate(plan) ? bytes
            : bytes + ForLocating + (site.Links * ForEachLocatingLink) + (WallEchoes.Serve(site, plan.Measurement) ? ForEchoes + Vectors(plan) + (EchoFit.MostEchoes * 8 * slots) : 0);
    }

    private static int Kernels(LinkPlan plan)
    {
        int slots = plan.Codebook.Slots, parts = plan.Measurement.Parts, bytes = 0, tables = 0, mostCells = 0;
        int columns = GridAxis.PointsFor(plan.Site.Terminal.Elements, plan.TablePoints);
        for (int link = 0; link < plan.Site.Links; link++)
        {
            AntennaArray array = plan.Site.Anchor(link).Antenna;
            if (!plan.UsesTable(link))
            {
                ApertureGrid grid = plan.NewGrid(link);
                mostCells = grid.Aod2s.Length > mostCells ? grid.Aod2s.Length : mostCells;
                bytes += ApertureOf(plan, link, grid);
            }
            else if (plan.FirstTwin(link) == link)
            {
                tables++;
                bytes += Table(array, slots) + (GridAxis.PointsFor(array.Elements, plan.TablePoints) * (3 + slots + ((columns + 3) & ~3)));
            }
        }

        int terms = ((slots * parts) + 1) / 2, blocks = GridColumns.BlocksFor(columns);
        bytes += tables == 0 ? 0 : (12 * slots) + (16 * terms) + (4 * plan.MostTableRows()) + (blocks * terms * 8 * GridColumns.WordsPerTerm);
        bytes += mostCells == 0 ? 0 : ForApertureSearch + (slots * (36 + (8 * mostCells))) + (4 * plan.Groups);
        return bytes + (mostCells > 0 || plan.LeakageBeats ? Vectors(plan) : 0);
    }

    private static int Vectors(LinkPlan plan) => ForVectors + (plan.Codebook.Slots * 88) + (plan.Measurement.Parts == 1 ? (plan.Codebook.Slots * 16) + (88 * (plan.Groups + 1)) : 0);

    /// <summary>An aperture keeps its codewords alive, so they count here too, though whoever made the codebook holds the same ones.</summary>
    private static int ApertureOf(LinkPlan plan, int link, ApertureGrid grid)
    {
        AntennaArray array = plan.Site.Anchor(link).Antenna;
        int slots = plan.Codebook.Slots, points = grid.Aods.Length + grid.Aod2s.Length;
        int bytes = ForEachAperture + (4 * points) + (16 * slots) + (8 << plan.Codebook.Anchor(link).Bits) + (16 * (array.Columns > array.Rows ? array.Columns : array.Rows));
        bytes += array.Calibration == null ? 0 : 300 + (12 * array.Calibration.States) + (8 * array.Calibration.Elements);
        return bytes + (plan.Separated(link) != null
            ? slots * (16 + array.Columns + array.Rows + (4 * points * grid.Curvatures.Length))
            : (slots * array.Elements) + (6 * (grid.Aod2s.Length > 1 ? array.Elements : array.Columns)));
    }

    private static int Table(AntennaArray array, int slots) => ForEachTable + (((AngleScale.CellsPerBeam * array.Elements) + 2) * slots * sizeof(int));
}
