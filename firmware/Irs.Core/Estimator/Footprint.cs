namespace Irs.Core;

/// <summary>An estimator's size under nanoFramework, worked out without building it.</summary>
internal static class Footprint
{
    private const int ArrayOverhead = 48;
    private const int Fixed = 5_600, FixedForJoint = 4_000;
    private const int ForEachLink = 300, ForEachJointLink = 200;
    private const int ForEachBearing = 25;
    private const int ForEachSlot = 48;
    private const int ForEachTable = 400;

    public static int Of(Site site, Codebook codebook, Method method, SampleKind kind)
    {
        int pointsPerBeam = method == Method.Paper ? LinkTrainer.PointsPerBeam : JointMethod.PointsPerBeam(site, kind);
        bool powerOnly = kind == SampleKind.PowerOnly;
        int slots = codebook.Slots;
        int columns = GridAxis.PointsFor(site.Terminal.Elements, pointsPerBeam);
        int blocks = GridColumns.BlocksFor(columns, powerOnly) * (powerOnly ? (slots + 1) / 2 : slots);
        int bytes = Fixed + (slots * ForEachSlot) + (site.Links * (ForEachLink + (slots * 2 * sizeof(int))))
            + Table(site.Terminal, slots) + (blocks * (ArrayOverhead + (2 * GridColumns.WordsPerBlock * sizeof(long))));
        for (int link = 0; link < site.Links; link++)
        {
            if (LinkSet.FirstTwin(site, codebook, link) == link)
            {
                LinearArray array = site.Anchor(link).Array;
                bytes += Table(array, slots) + (GridAxis.PointsFor(array.Elements, pointsPerBeam) * (sizeof(int) + (((columns + 3) & ~3) * sizeof(short))));
            }
        }

        return method == Method.Paper
            ? bytes
            : bytes + FixedForJoint + (site.Links * ForEachJointLink) + (ForEachBearing * Bearings.CapacityFor(site));
    }

    private static int Table(LinearArray array, int slots) => ForEachTable + (((ResponseTable.CellsPerBeam * array.Elements) + 2) * slots * sizeof(int));
}
