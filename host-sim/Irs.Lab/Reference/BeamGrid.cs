using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>Beams that share out an array's circle of cosines evenly. With one beam for each element, they are the DFT codebook.</summary>
public readonly record struct BeamGrid(ArrayPlan Array, int Count)
{
    public BeamGrid(ArrayPlan array)
        : this(array, array.Elements)
    {
    }

    // A surface answers to the sum of two cosines, so nothing lies beyond ±2.
    private double Span => Math.Min(1 / Array.Spacing, 4);

    /// <summary>The slots of the exhaustive sweep: each beam of the terminal against each of the largest anchor's.</summary>
    public static int SweepSlots(SitePlan site) => site.Terminal.Elements * SweepBeams(site);

    /// <summary>The exhaustive sweep as a codebook. The terminal holds each beam while the anchor plays all of its own.</summary>
    public static Codebook Sweep(SitePlan site)
    {
        int slots = SweepSlots(site), beams = SweepBeams(site);
        ArrayCodebook Table(BeamGrid grid, Func<int, int> beamInSlot) =>
            new(slots, grid.Array.Elements, grid.Array.Bits, [.. Enumerable.Range(0, slots).SelectMany(slot => grid.States(beamInSlot(slot)))]);

        return new Codebook(
            [.. site.Anchors.Select(anchor => Table(new BeamGrid(anchor.Array, beams), slot => slot % beams))],
            site.Terminal.Elements > 1 ? Table(new BeamGrid(site.Terminal), slot => slot / beams) : null);
    }

    /// <summary>Where a beam points. Halves lie between beams.</summary>
    public double Cosine(double beam) => Span * (((beam + 0.5) / Count) - 0.5);

    public int Nearest(double cosine) => (int)(Math.Floor(((cosine / Span) + 0.5) * Count) % Count + Count) % Count;

    /// <summary>A panel has a beam for each element, in the elements' order.</summary>
    public byte[] States(int beam)
    {
        var states = new byte[Array.Elements];
        if (Array.ToAntenna() is PlanarArray panel)
        {
            (ArrayPlan row, ArrayPlan column) = Array.Lines();
            (int above, int along) = Math.DivRem(beam % Array.Elements, Array.Columns);
            Beams.Steer(panel, Array.Bits, Quantise.ToQ24(new BeamGrid(row).Cosine(along)), Quantise.ToQ24(new BeamGrid(column).Cosine(above)), states);
        }
        else
        {
            Beams.Steer(Array.ToArray(), Array.Bits, Quantise.ToQ24(Cosine(beam)), states);
        }

        return states;
    }

    private static int SweepBeams(SitePlan site) =>
        Math.Max(site.Anchors.Max(anchor => anchor.Array.Elements), (Limits.MinSlots + site.Terminal.Elements - 1) / site.Terminal.Elements);
}
