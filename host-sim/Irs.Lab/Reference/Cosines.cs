using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>An array's response repeats every 1 / spacing in the cosine, so its cosines lie on a circle.</summary>
internal static class Cosines
{
    /// <summary>The shorter way round from one cosine to another: the paper's ⊖.</summary>
    public static double Difference(this ArrayPlan array, double cosine, double from) => Math.IEEERemainder(cosine - from, 1 / array.Spacing);

    /// <summary>The cosine nearest broadside that gives the same response, kept within ±1.</summary>
    public static double Wrap(this ArrayPlan array, double cosine) => Math.Clamp(array.Difference(cosine, 0), -1, 1);

    /// <summary>The distance from a beam's peak to its first null.</summary>
    public static double BeamWidth(this ArrayPlan array) => 1 / (array.Spacing * array.Elements);
}
