namespace Irs.Core;

/// <summary>What a site's frames cost, roughly and without building anything, so that a work limit can be made to suit it.</summary>
internal static class SearchCost
{
    /// <summary>So many fits of each link cover the climbing of its peaks and the poses of a hard frame.</summary>
    private const int Fits = 15;

    /// <summary>For the crossings and curves of a hard frame, whatever the arrays.</summary>
    private const int Proposing = 1_000_000;

    /// <summary>The instructions that search every link and then try a good many poses, rounded up to half a million.</summary>
    public static int SuitableLimit(LinkPlan plan)
    {
        long slots = plan.Codebook.Slots, parts = plan.Measurement.Parts, total = Proposing;
        for (int link = 0; link < plan.Site.Links; link++)
        {
            total += plan.UsesTable(link) ? OfTable(plan, link, slots, parts) : OfAperture(plan, link, slots);
            total += (long)Fits * plan.CostOfFit(link);
            total += WallEchoes.Serve(plan.Site, plan.Measurement) ? 20_000 * slots : 0;
        }

        return (int)FixedMath.Limit((total + 499_999) / 500_000 * 500_000, 2_000_000_000);
    }

    private static long OfTable(LinkPlan plan, int link, long slots, long parts)
    {
        long rows = GridAxis.PointsFor(plan.Site.Anchor(link).Antenna.Elements, plan.TablePoints), columns = GridAxis.PointsFor(plan.Site.Terminal.Elements, plan.TablePoints);
        return rows * ((columns * (30 + (2 * slots * parts * parts))) + (80 * slots));
    }

    private static long OfAperture(LinkPlan plan, int link, long slots)
    {
        AntennaArray array = plan.Site.Anchor(link).Antenna;
        ApertureGrid grid = plan.NewGrid(link);
        bool separable = plan.Separated(link) != null;
        long rows = grid.Curvatures.Length * grid.Aods.Length, cells = rows * grid.Aod2s.Length, groups = plan.HasBackground(link) ? plan.Groups : slots;
        long scoring = (200 * slots) + (groups * (500 + (120 * GridAxis.PointsFor(plan.Site.Terminal.Elements, plan.Measurement.PointsPerBeam))));
        return (cells * scoring) + (separable ? 0 : (rows * plan.CostOfSum(link)) + (cells * array.Rows * 70 * slots));
    }
}
