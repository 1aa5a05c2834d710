using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>
/// One number for each of the cosines that a link's samples can show. At a surface the samples show only the sum of
/// the cosine toward the terminal and the one toward the base station, so that sum is what is meant here.
/// </summary>
/// <param name="Along">At the anchor, from its axis.</param>
/// <param name="Above">At a panel, from its up.</param>
/// <param name="Arrival">At the terminal, from its axis.</param>
internal readonly record struct Angles(double Along, double Above, double Arrival)
{
    public const int Count = 3;

    public double this[int index] => index switch { 0 => Along, 1 => Above, _ => Arrival };

    /// <summary>How many of the three are not zero.</summary>
    public int Known => (Along != 0 ? 1 : 0) + (Above != 0 ? 1 : 0) + (Arrival != 0 ? 1 : 0);

    /// <summary>How far each cosine of a link goes before the samples repeat; 0 for one that the arrays cannot show.</summary>
    public static Angles PeriodsOf(ArrayPlan anchor, ArrayPlan terminal) =>
        new(anchor.Columns > 1 ? 1 / anchor.Spacing : 0, anchor.Rows > 1 ? 1 / anchor.RowSpacing!.Value : 0, terminal.Elements > 1 ? 1 / terminal.Spacing : 0);

    /// <summary>The shortest way from other cosines to these.</summary>
    public Angles Minus(Angles other, Angles periods)
    {
        static double Wrap(double difference, double period) => period == 0 ? 0 : difference - (period * Math.Round(difference / period));

        return new(Wrap(Along - other.Along, periods.Along), Wrap(Above - other.Above, periods.Above), Wrap(Arrival - other.Arrival, periods.Arrival));
    }
}

/// <summary>A direction that fits one link's samples in one frame, whatever the site says.</summary>
/// <param name="Angles">Its cosines.</param>
/// <param name="Sigma">Their standard errors. The one at the terminal is infinite where the fit does not show it.</param>
/// <param name="Evidence">The log of how much likelier the samples are with a path from there than with none.</param>
internal sealed record Peak(Angles Angles, Angles Sigma, double Evidence)
{
    /// <summary>The odds that it is the line of sight, before any geometry is known.</summary>
    public double Odds { get; init; }
}
