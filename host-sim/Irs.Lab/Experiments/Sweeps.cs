using System.Numerics;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>Whether each sweep chose a wrong pair of beams. The hierarchical ones widen their beams by a taper, or by switching elements off.</summary>
internal readonly record struct SweepTrial(bool Exhaustive, bool Tapered, bool SwitchedOff);

/// <summary>The directional searches that random codebooks are compared with. Each keeps the pair of beams that it heard loudest.</summary>
internal static class Sweeps
{
    public static SweepTrial[] Misalignments(Study study, double powerDbm)
    {
        study = study.DirectLink;
        World world = study.World(powerDbm, new Scenario { People = 0 });
        BeamGrid terminal = new(study.Site.Terminal), anchor = new(study.Site.Anchors[0].Array);
        (int Beam, Complex[] Weights)[] terminalBeams = Played(terminal), anchorBeams = Played(anchor);
        return study.Trials("Sweeps", 1000, 10_000, trial =>
        {
            Channel channel = world.Channel(trial);
            int slot = 0;
            (T Terminal, T Anchor) Loudest<T>((T Choice, Complex[] Weights)[] receiving, (T Choice, Complex[] Weights)[] sending) => receiving
                .SelectMany(_ => sending, (own, other) => (Choices: (own.Choice, other.Choice), Power: Signals.Power(channel.Receive(0, slot++, [other.Weights], own.Weights))))
                .MaxBy(pair => pair.Power).Choices;

            (int, int) Descend(Func<BeamGrid, Sector, int, double> amplitude)
            {
                (Sector Terminal, Sector Anchor) sectors = (new(0, terminal.Count), new(0, anchor.Count));
                while (sectors.Terminal.Count > 1 || sectors.Anchor.Count > 1)
                {
                    sectors = Loudest(Halves(terminal, sectors.Terminal, amplitude), Halves(anchor, sectors.Anchor, amplitude));
                }

                return (sectors.Terminal.First, sectors.Anchor.First);
            }

            (int, int) best = (terminal.Nearest(channel.Aoa(0)), anchor.Nearest(channel.Aod(0)));
            return new SweepTrial(Loudest(terminalBeams, anchorBeams) != best, Descend(Taper) != best, Descend(SwitchOff) != best);
        });
    }

    /// <summary>The slots of the hierarchical sweep: four for each halving at both ends, and two for each at one.</summary>
    public static int HierarchicalSlots(ArrayPlan terminal, ArrayPlan anchor) => (int)(2 * (Math.Ceiling(Math.Log2(terminal.Elements)) + Math.Ceiling(Math.Log2(anchor.Elements))));

    private static (int, Complex[])[] Played(BeamGrid grid) =>
        [.. Enumerable.Range(0, grid.Count).Select(beam => (beam, grid.Array.Weights(grid.States(beam), grid.Array.Bits)))];

    // The sum of the sector's DFT beams, which has a flat top and steep edges.
    private static double Taper(BeamGrid grid, Sector sector, int element) => Enumerable.Range(0, sector.Count)
        .Sum(beam => Math.Cos(Math.Tau * (beam - ((sector.Count - 1) / 2.0)) * (element - ((grid.Count - 1) / 2.0)) / grid.Count));

    private static double SwitchOff(BeamGrid grid, Sector sector, int element) => element < Math.Round((double)grid.Count / sector.Count) ? 1 : 0;

    // Wide beams keep the array's total power. Phase shifters alone cannot form them.
    private static (Sector, Complex[])[] Halves(BeamGrid grid, Sector sector, Func<BeamGrid, Sector, int, double> amplitude)
    {
        int half = sector.Count / 2;
        Sector[] parts = half == 0 ? [sector] : [new(sector.First, half), new(sector.First + half, sector.Count - half)];
        return Array.ConvertAll(parts, part =>
        {
            double step = -Math.Tau * grid.Array.Spacing * grid.Cosine(part.First + ((part.Count - 1) / 2.0));
            Complex[] weights = [.. Enumerable.Range(0, grid.Count).Select(element => Complex.FromPolarCoordinates(amplitude(grid, part, element), step * element))];
            double scale = Math.Sqrt(grid.Count / Signals.Energy(weights));
            return (part, Array.ConvertAll(weights, weight => weight * scale));
        });
    }

    private readonly record struct Sector(int First, int Count);
}
