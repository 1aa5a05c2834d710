using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Lab.Paper;

/// <summary>Misalignment against training length, beside the exhaustive and the hierarchical sweep.</summary>
internal static class MisalignmentFigure
{
    private const double Tolerance = 0.06;
    private const string WideBeams = "The paper does not say how its wide beams are formed, and the rate depends on how steep their edges are.";

    // Short codebooks are cheap to try, and their rates are the ones that the paper states.
    private static readonly (int Slots, int Quick, int Full)[] Lengths =
    [
        (8, 1500, 10_000), (16, 1500, 10_000), (24, 200, 3000), (32, 150, 2000), (48, 80, 1500), (64, 60, 1500), (128, 50, 1000), (192, 40, 800), (256, 150, 2000),
    ];

    private static readonly (double UnderSiteDb, (int Slots, double Rate)[] Random, double Exhaustive, double Hierarchical)[] Stated =
    [
        (35, [(8, 0.991), (256, 0.559)], 0.606, 0.966),
        (15, [(8, 0.464), (16, 0.144), (256, 0.023)], 0.031, 0.245),
    ];

    public static Figure Measure(Study study)
    {
        ArrayPlan terminal = study.Site.Terminal, anchor = study.Site.Anchors[study.Site.BaseStation].Array;
        double[] powers = Array.ConvertAll(Stated, stated => study.PowerDbm - stated.UnderSiteDb);
        Dictionary<int, LinkTrial[][]> trials = Lengths.ToDictionary(
            length => length.Slots, length => SingleLink.Run(study, length.Slots, length.Quick, length.Full, [.. powers.Select(power => (power, new Scenario().ScatteredPaths))]));

        // A rate near one half is the slowest to pin down.
        Interval nearHalf = SingleLink.MisalignmentRate(study, Lengths[0].Slots, powers[^1]);
        var panels = new List<Panel>();
        var claims = new List<Claim>();
        foreach ((int index, double power) in powers.Index())
        {
            SweepTrial[] sweeps = Sweeps.Misalignments(study, power);
            Interval exhaustive = Interval.Share(sweeps.Select(sweep => sweep.Exhaustive));
            Interval tapered = Interval.Share(sweeps.Select(sweep => sweep.Tapered)), switched = Interval.Share(sweeps.Select(sweep => sweep.SwitchedOff));
            Interval Rate(int slots, Func<LinkTrial, AngleError> error) => Interval.Share(trials[slots][index].Select(trial => error(trial).IsMisaligned));
            Interval Firmware(int slots) => slots == Lengths[0].Slots && index == powers.Length - 1 ? nearHalf : Rate(slots, trial => trial.Firmware);
            Curve Level(string name, int look, Interval rate) => new(name, look, Source.Theory, [(Lengths[0].Slots, rate), (Lengths[^1].Slots, rate)]);

            panels.Add(new Panel(
                $"At {Figure.Dbm(power)}",
                Figure.SlotsLabel,
                "Misalignment rate",
                new("Random codebooks", 0, Source.Measured, Lengths.Select(length => ((double)length.Slots, Firmware(length.Slots)))),
                new("Reference", 0, Source.Reference, Lengths.Select(length => ((double)length.Slots, Rate(length.Slots, trial => trial.Reference)))),
                Level($"Exhaustive sweep, {terminal.Elements * anchor.Elements} slots", 1, exhaustive),
                Level("Hierarchical, tapered", 2, tapered),
                Level("Hierarchical, elements off", 3, switched))
            { XStep = 32 });
            string at = $"Misalignment at {Figure.Dbm(power)}";
            claims.AddRange(Stated[index].Random.Select(stated => Claim.Near($"{at}, N = {stated.Slots}", stated.Rate, Tolerance, Firmware(stated.Slots))));
            claims.Add(Claim.Near($"{at}, exhaustive sweep", Stated[index].Exhaustive, Tolerance, exhaustive));
            claims.Add(Claim.Near($"{at}, hierarchical sweep, tapered", Stated[index].Hierarchical, Tolerance, tapered) with { Reason = WideBeams });
            claims.Add(Claim.Near($"{at}, hierarchical sweep, elements off", Stated[index].Hierarchical, Tolerance, switched) with { Reason = WideBeams });
        }

        return new Figure(
            "How often training on the direct link, with scattered paths, ends on another pair of DFT beams than the one nearest the true angles. "
            + $"The hierarchical sweep halves both ends' sectors at each step, in {Sweeps.HierarchicalSlots(terminal, anchor)} slots. "
            + "It needs feedback, and wide beams that phase shifters alone cannot form: by an amplitude taper, or by switching elements off. "
            + "At the first point of the second plot, the firmware has more trials than the reference.",
            [.. panels],
            claims);
    }
}
