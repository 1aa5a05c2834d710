namespace Irs.Core;

/// <summary>
/// The power that each link delivers with every array steered perfectly: as measured, and as a distance predicts it.
/// Powers are octaves (log2, Q16) of milliwatts. An unknown transmit power or reflection loss counts as 0 dB.
/// </summary>
internal sealed class LinkBudgets
{
    /// <summary>One decibel, in octaves.</summary>
    public const int Decibel = 21771;

    /// <summary>Whether predictions are absolute. If not, they hold only up to a factor that the surfaces share.</summary>
    public readonly bool IsAbsolute;

    /// <summary>Whether that factor holds for the direct link too. If not, the direct link may be any amount stronger.</summary>
    public readonly bool KnowsLoss;

    /// <summary>The noise in a sample, or <see cref="LinkBudget.Unknown"/>.</summary>
    public readonly int Noise;

    /// <summary>The most and the least that each link is predicted to deliver anywhere in the terminal's box.</summary>
    public readonly int[] Strongest, Weakest;

    private const int LightOver4Pi = 23856726;

    // The distances that are assumed where the site has no room.
    private const int NearestQ16 = Q.One16 / 4;
    private const int FarthestQ16 = 200 * Q.One16;

    private readonly int txPower;
    private readonly int averageModelEnergy;
    private readonly long nullModelEnergy;
    private readonly int[] atUnitDistance;
    private readonly int[] feedDistances;
    private readonly int[] arrayGains;

    public LinkBudgets(Site site, LinkSet links)
    {
        LinkBudget budget = site.Budget;
        KnowsLoss = budget.ReflectionLossDbQ16 != LinkBudget.Unknown || site.Links == 1;
        IsAbsolute = KnowsLoss && budget.TxPowerDbmQ16 != LinkBudget.Unknown;
        Noise = budget.NoiseDbmQ16 == LinkBudget.Unknown ? LinkBudget.Unknown : FixedMath.ToOctaves(budget.NoiseDbmQ16);
        txPower = OctavesOrZero(budget.TxPowerDbmQ16);
        averageModelEnergy = FixedMath.Log2(links.Slots) + (32 << 16);
        nullModelEnergy = ((long)links.Slots << 32) / (links.PowerOnly ? 256 : 32);
        atUnitDistance = new int[site.Links];
        feedDistances = new int[site.Links];
        arrayGains = new int[site.Links];
        Strongest = new int[site.Links];
        Weakest = new int[site.Links];

        int common = txPower + (2 * (FixedMath.Log2(LightOver4Pi) - FixedMath.Log2(site.FrequencyHz))) + (32 << 16) + BeamGain(links.Terminal) + BeamGain(links.Direct.Table);
        int loss = OctavesOrZero(budget.ReflectionLossDbQ16);
        Vector baseStation = site.Anchor(site.BaseStation).PositionQ16;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            Vector position = site.Anchor(index).PositionQ16;
            int reflection = BeamGain(link.Table) + FixedMath.Log2(link.Table.Elements) - loss;
            atUnitDistance[index] = common + (link == links.Direct ? 0 : reflection);
            feedDistances[index] = position.Minus(baseStation).Length;
            arrayGains[index] = FixedMath.Log2(links.Terminal.Elements * link.Table.Elements) + (32 << 16);
            int nearest = site.Region == null ? 0 : site.Region.NearestTo(position).Minus(position).Length;
            Strongest[index] = Predicted(link, nearest > NearestQ16 ? nearest : NearestQ16);
            Weakest[index] = Predicted(link, site.Region == null ? FarthestQ16 : site.Region.FarthestFrom(position).Minus(position).Length);
        }
    }

    public int Predicted(Link link, int distanceQ16) => atUnitDistance[link.Index] - (2 * FixedMath.Log2(distanceQ16 + feedDistances[link.Index]));

    /// <summary>What a link delivers, if a fit explains this much of its energy. In a null of the codebook, noise must not pass for a strong link.</summary>
    public int Measured(Link link, LinkFit fit, long explained) =>
        FixedMath.Log2(explained) - FixedMath.Log2(fit.ModelEnergy > nullModelEnergy ? fit.ModelEnergy : nullModelEnergy) + link.Unit + arrayGains[link.Index];

    /// <summary>What a link delivers, if this much energy is all its own and its angles are average ones.</summary>
    public int Implied(Link link, long energy) => FixedMath.Log2(energy) - averageModelEnergy + link.Unit + arrayGains[link.Index];

    /// <summary>A delivered power as the link's gain, in Q16 dB.</summary>
    public int ToGainDb(int delivered) => FixedMath.ToDecibels(delivered - txPower);

    private static int BeamGain(ResponseTable table) => FixedMath.Log2(table.Elements) + table.WeightPower;

    private static int OctavesOrZero(int decibelsQ16) => decibelsQ16 == LinkBudget.Unknown ? 0 : FixedMath.ToOctaves(decibelsQ16);
}
