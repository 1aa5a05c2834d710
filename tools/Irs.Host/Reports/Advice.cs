using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Host.Reports;

/// <summary>What is likely amiss with a run, and what to try. Each piece of advice is a clause, as a warning takes it.</summary>
public static class Advice
{
    // A line of sight scatters by about 2 dB around its budget, so a whole run does not lie three times that under it by chance.
    private const double HopefulDb = 6;

    public static IEnumerable<string> For(SitePlan site, Score score) => new[] { OnRefusals(site, score), OnBudget(score) }.OfType<string>();

    private static string? OnBudget(Score score) => score.Levels.Median is < -HopefulDb and double level
        ? FormattableString.Invariant($"the link budget is too hopeful: the links are {-level:0} dB weaker than the site says. ")
            + "Lower txPowerDbm by that much, or leave it out. If the budget is right, the lines of sight are blocked and only echoes arrive"
        : null;

    // On a site that gives only directions, a frame with beams is all that can be asked.
    private static string? OnRefusals(SitePlan site, Score score)
    {
        long frames = score.Frames - score.Dropped;
        FixReason[] faults = site.CanLocate() ? [.. Enum.GetValues<FixReason>().Where(reason => reason != FixReason.None)] : [FixReason.NoSignal];
        long refused = faults.Sum(score.Count);
        FixReason likeliest = faults.MaxBy(score.Count);
        return 2 * refused <= frames ? null
            : FormattableString.Invariant($"{refused:N0} of {frames:N0} frames gave no {(site.CanLocate() ? "position" : "direction")}, most often for the reason '{FixReasons.Word(likeliest)}': ")
                + Remedy(site, likeliest);
    }

    private static string Remedy(SitePlan site, FixReason reason) => reason switch
    {
        FixReason.NoSignal => "no link follows the codebook above the noise. Check that it is the codebook that was played, in step with the samples, "
            + "that the arrays are calibrated, and that noiseDbm is not too high",
        FixReason.TooFewLinks or FixReason.TwoPlaces when Positioning.SpareAngles(site) <= 0 && site.LineOfSight != 1 =>
            "the site measures no angle to check a position against. Add a surface, or set lineOfSight to 1 if nothing stands in the way",
        FixReason.TooFewLinks => "too few links are open. Add surfaces, hang them higher, or raise the power or the slots so that weak links count",
        FixReason.TwoPlaces => "another place fits the links as well. Narrow the terminal's box with its min and max, or add a surface whose axis points another way",
        FixReason.LinksDisagree => "strong links point at no one place. Check each anchor's position, axis and order of elements, or let 'irs site survey' correct them; "
            + "with I and Q, check that the terminal holds still while a link trains",
        FixReason.TooUncertain => "one place is likely, but not known well enough. Raise the power or the slots, and look for weak spots with 'irs site check'",
        FixReason.WorkLimit => "the search ran out of work. Raise the work limit, or track the terminal so that few frames need a search",
        FixReason.TooWeak => "the links point at one place, but are as weak as echoes. Check txPowerDbm and reflectionLossDb, or leave them out",
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };
}
