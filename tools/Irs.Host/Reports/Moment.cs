using Irs.Sim;

namespace Irs.Host.Reports;

/// <summary>One frame that a report keeps for its pictures.</summary>
internal sealed record Moment(long Frame, FixRecord Fix, Truth? Truth)
{
    /// <summary>Where the terminal was, or failing that, where it was found.</summary>
    public Vec3? Position => Truth?.Position ?? Fix.Position;

    public double? Error => (Fix.Position - Truth?.Position)?.Length;

    /// <summary>Whether a link was blocked, or failing that, whether it was called so.</summary>
    public bool IsBlocked(int link) => Truth?.Blocked?[link] ?? Fix.Links[link].Blocked;

    /// <summary>The moments whose best link is another than the last one that there was.</summary>
    public static IEnumerable<Moment> HandOvers(IEnumerable<Moment> moments)
    {
        Moment[] served = [.. moments.Where(moment => moment.Fix.Best is not null)];
        return served.Skip(1).Where((moment, before) => moment.Fix.Best != served[before].Fix.Best);
    }
}
