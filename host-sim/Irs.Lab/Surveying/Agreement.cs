namespace Irs.Lab.Surveying;

/// <summary>
/// How well a link's peaks agree with the cosines that a layout and a pose expect. A peak is either the line of sight, and then
/// misses by its own error and by the layout's, or it is an echo or noise from anywhere. The width is the layout's error, in cosine.
/// </summary>
/// <param name="Score">The log of how much likelier the peaks are with this geometry than with none.</param>
/// <param name="Chance">That the best peak is the line of sight.</param>
/// <param name="Miss">The best peak's cosines less the expected ones.</param>
/// <param name="Weight">What each of those misses counts for in a fit.</param>
internal readonly record struct Agreement(double Score, double Chance, Angles Miss, Angles Weight)
{
    // Misses follow Student's t with so many degrees of freedom, whose long tails let a poor guess find its way.
    private const double Freedom = 4;

    public bool Holds => Chance > 0.5;

    /// <summary>The repeats are how many frames share one error of the layout. It counts so many times over in the weights.</summary>
    public static Agreement Of(Peak[] peaks, Angles expected, Angles linkPeriods, double width, double repeats = 1)
    {
        (double total, double best, Angles bestMiss, Angles bestWeight) = (1, 0, default, default);
        foreach (Peak peak in peaks)
        {
            Angles periods = double.IsFinite(peak.Sigma.Arrival) ? linkPeriods : linkPeriods with { Arrival = 0 };
            int known = periods.Known;
            double Precision(int index, double times = 1) => periods[index] == 0 ? 0 : 1 / ((times * width * width) + (peak.Sigma[index] * peak.Sigma[index]));

            (Angles miss, Angles precision) = (peak.Angles.Minus(expected, periods), new Angles(Precision(0), Precision(1), Precision(2)));
            double squares = 0, peakedness = 1;
            for (int index = 0; index < Angles.Count; index++)
            {
                squares += miss[index] * miss[index] * precision[index];
                peakedness *= periods[index] == 0 ? 1 : periods[index] * periods[index] * precision[index] / Math.Tau;
            }

            double tail = 1 / (1 + (squares / Freedom));
            double odds = peak.Odds * tail * tail * Math.Sqrt(peakedness * known switch { 0 => 1, 1 => tail, 2 => tail * tail, _ => tail * tail * tail });
            total += odds;
            if (odds > best)
            {
                double share = tail * (Freedom + known) / Freedom;
                (best, bestMiss, bestWeight) = (odds, miss, new Angles(share * Precision(0, repeats), share * Precision(1, repeats), share * Precision(2, repeats)));
            }
        }

        double chance = best / total;
        return new Agreement(Math.Log(total), chance, bestMiss, new Angles(chance * bestWeight.Along, chance * bestWeight.Above, chance * bestWeight.Arrival));
    }

    /// <summary>One for each link.</summary>
    public static Agreement[] OfFrame(Peak[][] peaks, Layout layout, TerminalPose pose, double width, double repeats = 1) =>
        [.. peaks.Select((own, link) => own.Length == 0 ? default : Of(own, layout.Expected(link, pose), layout.Periods[link], width, repeats))];
}
