namespace Irs.Core;

/// <summary>
/// The power that each link delivers with every array steered perfectly: as measured, and as a line of sight predicts it.
/// Powers are octaves (log2, Q16) of milliwatts. An unknown transmit power or reflection loss counts as 0 dB.
/// </summary>
internal sealed class LinkBudgets
{
    /// <summary>Whether predictions are absolute. If not, they hold only up to a factor that the surfaces share.</summary>
    public readonly bool IsAbsolute;

    /// <summary>Whether that factor holds for the direct link too. If not, the direct link may be any amount stronger.</summary>
    public readonly bool KnowsLoss;

    /// <summary>The noise in a sample, or <see cref="LogMath.Never"/> if it is unknown.</summary>
    public readonly int Noise;

    /// <summary>The most and the least that each link is predicted to deliver in the terminal's box, its mean there, and its standard deviation.</summary>
    public readonly int[] Strongest, Weakest, Typical, Spreads;

    private const int LightOver4Pi = 23856726, SpeedOfLight = 299_792_458;

    // The distances that are assumed where the site has no room.
    private const int NearestQ16 = Q.One16 / 4, FarthestQ16 = 200 * Q.One16;

    /// <summary>A panel's power falls with the cosine from its normal, which counts as at least this (Q24).</summary>
    private const int GrazingQ24 = Q.One24 / 64;

    private readonly Receiver receiver;
    private readonly int txPower;
    private readonly int[] atUnitDistance, feedDistances, arrayGains;

    /// <summary>The way that each panel faces; null if there is no panel.</summary>
    private readonly Vector?[]? fronts;

    public LinkBudgets(Site site, LinkSet links)
    {
        LinkBudget budget = site.Budget;
        receiver = links.Receiver;
        KnowsLoss = budget.ReflectionLossDbQ16 != LinkBudget.Unknown || site.Links == 1;
        IsAbsolute = KnowsLoss && budget.TxPowerDbmQ16 != LinkBudget.Unknown;
        Noise = budget.NoiseDbmQ16 == LinkBudget.Unknown ? LogMath.Never : FixedMath.ToOctaves(budget.NoiseDbmQ16);
        txPower = OctavesOrZero(budget.TxPowerDbmQ16);
        atUnitDistance = new int[site.Links];
        feedDistances = new int[site.Links];
        arrayGains = new int[site.Links];
        Strongest = new int[site.Links];
        Weakest = new int[site.Links];
        Typical = new int[site.Links];
        Spreads = new int[site.Links];
        foreach (Link link in links.Links)
        {
            if (link.Up != null)
            {
                fronts ??= new Vector?[site.Links];
                fronts[link.Index] = Front(site, link.Index);
            }
        }

        foreach (Link link in links.Links)
        {
            arrayGains[link.Index] = FixedMath.Log2(site.Terminal.Elements * link.Response.Columns.Elements * (link.Response.Rows == null ? 1 : link.Response.Rows.Elements));
            Prepare(site, links.Direct, link);
            Survey(site, link);
        }
    }

    public int Predicted(Link link, Sight sight)
    {
        int power = AtDistance(link, sight.DistanceQ16);
        return link.Up == null ? power : power + Obliquity(link, sight.X, sight.Y, sight.Z, Q.One24);
    }

    /// <summary>What a link delivers, if a model of some energy explains so much of it. In a null of the codebook, noise must not pass for a strong link.</summary>
    public int Measured(Link link, long explained, long modelEnergy)
    {
        long least = ((long)receiver.Slots << 32) >> (receiver.Measurement.Parts == 2 ? 5 : 8);
        int lift = explained < 1L << 46 ? 16 : 0;
        return FixedMath.Log2((explained << lift) / ((modelEnergy > least ? modelEnergy : least) >> 16)) + ((16 - lift) << 16) + FromSlotPower(link);
    }

    /// <summary>What a link delivers, if this much energy is all its own and its angles are average ones.</summary>
    public int Implied(Link link, long energy) => FixedMath.Log2(energy / receiver.Slots) + FromSlotPower(link);

    /// <summary>From an average slot's power, in the link's own units, to what the link delivers.</summary>
    public int FromSlotPower(Link link) => receiver.Units[link.Index] + arrayGains[link.Index];

    /// <summary>A delivered power as the link's gain, in Q16 dB.</summary>
    public int ToGainDb(int delivered) => FixedMath.ToDecibels(delivered - txPower);

    private static int OctavesOrZero(int decibelsQ16) => decibelsQ16 == LinkBudget.Unknown ? 0 : FixedMath.ToOctaves(decibelsQ16);

    /// <summary>A surface faces the base station, and the base station the middle of the terminal's box.</summary>
    private static Vector? Front(Site site, int link)
    {
        Anchor anchor = site.Anchor(link);
        Vector normal = anchor.AxisQ24.Cross(anchor.UpQ24!);
        Box? box = site.Region;
        if (link == site.BaseStation && box == null)
        {
            return null;
        }

        long side = link != site.BaseStation
            ? normal.Dot(site.Anchor(site.BaseStation).PositionQ16.Minus(anchor.PositionQ16))
            : normal.Dot(box!.MinQ16.Minus(anchor.PositionQ16)) + normal.Dot(box.MaxQ16.Minus(anchor.PositionQ16));
        return side >= 0 ? normal : new Vector(-normal.X, -normal.Y, -normal.Z);
    }

    private int AtDistance(Link link, int distanceQ16) => atUnitDistance[link.Index] - (2 * FixedMath.Log2(distanceQ16 + feedDistances[link.Index]));

    private int Obliquity(Link link, long x, long y, long z, int length)
    {
        Vector? front = fronts?[link.Index];
        return front == null ? 0 : FixedMath.Log2(FixedMath.Clamp(front.CosineTo(x, y, z, length), GrazingQ24, Q.One24)) - (24 << 16);
    }

    private void Prepare(Site site, Link direct, Link link)
    {
        AntennaArray array = site.Anchor(link.Index).Antenna;
        int frequency = FixedMath.Log2(site.FrequencyHz);
        int power = txPower + (2 * (FixedMath.Log2(LightOver4Pi) - frequency)) + (32 << 16)
            + FixedMath.Log2(site.Terminal.Elements * site.Anchor(direct.Index).Antenna.Elements) + receiver.Terminal.WeightPower + direct.Response.WeightPower;
        if (link != direct)
        {
            Vector feed = site.Anchor(direct.Index).PositionQ16.Minus(site.Anchor(link.Index).PositionQ16);
            power += (2 * FixedMath.Log2(array.Elements)) + link.Response.WeightPower - OctavesOrZero(site.Budget.ReflectionLossDbQ16)
                + Obliquity(direct, -feed.X, -feed.Y, -feed.Z, feed.Length) + Obliquity(link, feed.X, feed.Y, feed.Z, feed.Length);

            // A linear surface loses by the sum of its two ranges, and a panel by their product.
            feedDistances[link.Index] = array.IsPlanar ? 0 : feed.Length;
            power += !array.IsPlanar ? 0
                : 2 * (FixedMath.Log2(SpeedOfLight) - frequency + FixedMath.Log2((long)array.SpacingQ16 * array.RowSpacingQ16) - FixedMath.Log2(feed.Length) - (16 << 16));
        }

        atUnitDistance[link.Index] = power;
    }

    private void Survey(Site site, Link link)
    {
        int index = link.Index;
        Box? box = site.Region;
        Vector position = site.Anchor(index).PositionQ16;
        int nearest = box == null ? 0 : box.NearestTo(position).Minus(position).Length;
        Strongest[index] = AtDistance(link, nearest > NearestQ16 ? nearest : NearestQ16);
        Weakest[index] = AtDistance(link, box == null ? FarthestQ16 : box.FarthestFrom(position).Minus(position).Length);
        Typical[index] = (Strongest[index] + Weakest[index]) / 2;
        Spreads[index] = (Strongest[index] - Weakest[index]) / 4;
        if (box == null)
        {
            return;
        }

        // The middles of the octants give the mean. They miss the near and far corners, so the spread comes from the weakest.
        var pose = new Pose();
        var sight = new Sight();
        int sum = 0;
        for (int octant = 0; octant < 8; octant++)
        {
            pose.PlaceInOctant(box, octant);
            sight.Aim(link, pose);
            sum += FixedMath.Clamp(Predicted(link, sight), int.MinValue, Strongest[index]) / 8;
        }

        Typical[index] = sum;
        Spreads[index] = FixedMath.Abs(sum - Weakest[index]) * 2 / 3;
    }
}
