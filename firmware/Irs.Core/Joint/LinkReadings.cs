namespace Irs.Core;

/// <summary>
/// Each link's peak nearest to the pose that is being fitted. Reading the samples is the dear part,
/// so a peak stands for every pose within its reach, and for as long as the leakage stays about the same.
/// </summary>
internal sealed class LinkReadings
{
    /// <summary>Room for one line of sight, which all who go through the links share. It holds until the next is drawn.</summary>
    public readonly Sight Sight = new();

    private readonly LinkReading[] readings;

    /// <summary>The four numbers of each link's own best direction, once it has been searched.</summary>
    private readonly int[] own;
    private readonly Direction recalled = new();
    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly PeakClimber climber;
    private readonly AngleScale terminal;
    private readonly Nuisance plain, leakage;

    public LinkReadings(LinkSet links, LinkBudgets budgets, LinkOdds odds, PeakClimber climber, Nuisance plain)
    {
        this.links = links;
        this.budgets = budgets;
        this.odds = odds;
        this.climber = climber;
        this.plain = plain;
        terminal = links.Receiver.Terminal.Columns;
        leakage = links.Receiver.Measurement.NewNuisance(links.Receiver);
        readings = new LinkReading[links.Links.Length];
        own = new int[4 * readings.Length];
        for (int index = 0; index < readings.Length; index++)
        {
            readings[index] = new LinkReading();
        }
    }

    /// <summary>Forgets all readings.</summary>
    public void Clear()
    {
        leakage.AoaQ24 = Fix.None;
        foreach (LinkReading reading in readings)
        {
            reading.ReachQ16 = 0;
        }
    }

    /// <summary>A link's last reading, or null if it has none.</summary>
    public LinkReading? Last(Link link) => readings[link.Index].ReachQ16 > 0 ? readings[link.Index] : null;

    public void Remember(Link link, Direction best)
    {
        int at = 4 * link.Index;
        own[at] = best.AoaQ24;
        own[at + 1] = best.AodQ24;
        own[at + 2] = best.Aod2Q24;
        own[at + 3] = best.CurvatureQ24;
    }

    /// <summary>Writes a link's own best direction, and returns that same object.</summary>
    public Direction Recall(Link link, Direction best)
    {
        int at = 4 * link.Index;
        best.AoaQ24 = own[at];
        best.AodQ24 = own[at + 1];
        best.Aod2Q24 = own[at + 2];
        best.CurvatureQ24 = own[at + 3];
        return best;
    }

    /// <summary>The energy that a link has left without its background, or without leakage from a cosine.</summary>
    public long EnergyLeft(Link link, int leakAoaQ24) => link.Background != null ? link.Background.EnergyLeft(links.Receiver, link) : NuisanceFor(leakAoaQ24).EnergyLeft(link);

    /// <summary>Makes a peak that a search found the link's reading.</summary>
    public LinkReading Adopt(Link link, Peak peak, int leakAoaQ24)
    {
        LinkReading reading = readings[link.Index];
        reading.CopyFrom(peak);
        Complete(link, reading, leakAoaQ24);
        return reading;
    }

    /// <summary>
    /// Reads a heard link near a line of sight, whose angles may be off by <paramref name="slackQ24"/>.
    /// A fit that knows the <paramref name="echoes"/> leaves the link's odds alone.
    /// </summary>
    public LinkReading Read(Link link, Sight sight, int leakAoaQ24, int slackQ24, LinkFitter? echoes)
    {
        LinkReading reading = readings[link.Index];
        int slackQ16 = slackQ24 * link.Response.Columns.CellsPerCosineQ4 / (4096 / 3);
        if (reading.ReachQ16 > 0 && Distance(link, reading, sight) <= reading.ReachQ16 + (reading.ReachQ16 > Q.One16 ? slackQ16 : 0) && StillHolds(link, reading, sight, leakAoaQ24))
        {
            return reading;
        }

        // Under much slack the link's own peak may be its line of sight, though it lies too far away to climb to.
        Direction start = sight;
        if (slackQ16 > Q.One16 && odds.Found[link.Index] > 0 && echoes == null && Distance(link, Recall(link, recalled), sight) <= (2 * Q.One16) + slackQ16)
        {
            recalled.CurvatureQ24 = sight.CurvatureQ24;
            start = recalled;
        }

        bool arrived = climber.Climb(echoes ?? links.FitterOf(link), link, start, NuisanceFor(leakAoaQ24), echoes == null ? Effort.MostSteps / 3 : 1, PeakClimber.ReachQ16, Effort.Faint, reading);
        Complete(link, reading, leakAoaQ24);

        // There is no nearer peak, so reading again from about here would only find this one.
        int reach = start == sight && !arrived ? Distance(link, reading, sight) + (PeakClimber.ReachQ16 / 2) : 0;
        reading.ReachQ16 = reach > reading.ReachQ16 ? reach : reading.ReachQ16;
        if (echoes == null)
        {
            if (odds.Gap(link) == LogMath.Never)
            {
                odds.Glance(link, reading.Energy);
            }

            odds.Assess(link, reading);
        }

        return reading;
    }

    /// <summary>Reads a link again with the exact fit if leakage holds most of its variation, and returns null if it does not.</summary>
    public LinkReading? ReadBeat(Link link, Sight sight)
    {
        LinkReading reading = readings[link.Index];
        if (links.BeatFitter == null || link.Grid == null || reading.ReachQ16 == 0 || reading.LeakAoaQ24 == Fix.None || plain.EnergyLeft(link) < 3 * reading.Energy / 2)
        {
            return null;
        }

        climber.Climb(links.BeatFitter, link, sight, NuisanceFor(reading.LeakAoaQ24), 1, PeakClimber.ReachQ16, 0, reading);
        Complete(link, reading, reading.LeakAoaQ24);
        odds.Assess(link, reading);
        return reading;
    }

    /// <summary>The largest of the three distances between two directions, in Q16 cells.</summary>
    public int Distance(Link link, Direction one, Direction other)
    {
        AngleScale? rows = link.Response.Rows;
        int byAoa = FixedMath.Abs(terminal.ToCells(one.AoaQ24 - other.AoaQ24)), byAod = FixedMath.Abs(link.Response.Columns.ToCells(one.AodQ24 - other.AodQ24));
        int byAod2 = rows == null ? 0 : FixedMath.Abs(rows.ToCells(one.Aod2Q24 - other.Aod2Q24)), most = byAoa > byAod ? byAoa : byAod;
        return most > byAod2 ? most : byAod2;
    }

    private Nuisance NuisanceFor(int leakAoaQ24)
    {
        if (leakAoaQ24 != Fix.None && leakAoaQ24 != leakage.AoaQ24)
        {
            leakage.LeakFrom(leakAoaQ24);
        }

        return leakAoaQ24 == Fix.None ? plain : leakage;
    }

    /// <summary>Whether a reading was made at about the right range, and with about the right leakage.</summary>
    private bool StillHolds(Link link, LinkReading reading, Sight sight, int leakAoaQ24)
    {
        if (link.Grid == null && FixedMath.Abs(reading.CurvatureQ24 - sight.CurvatureQ24) > ((Aperture)link.Response).Grid.DepthQ24 / 4)
        {
            return false;
        }

        if (leakAoaQ24 == reading.LeakAoaQ24 || link.Background != null)
        {
            return true;
        }

        // What the projection misses grows as the square of the distance.
        long byLeak = FixedMath.Limit(terminal.ToCells(leakAoaQ24 - reading.LeakAoaQ24), 4 * Q.One16);
        return leakAoaQ24 != Fix.None && reading.LeakAoaQ24 != Fix.None
            && ((links.Receiver.Energies[link.Index] - reading.Energy) >> 16) * (byLeak * byLeak >> 16) < reading.Energy - reading.Explained;
    }

    /// <summary>Works out what a <see cref="LinkReading"/> adds to its peak, but for the baseline.</summary>
    private void Complete(Link link, LinkReading reading, int leakAoaQ24)
    {
        int freedom = reading.Freedom, noisePower = budgets.Noise - links.Receiver.Units[link.Index];
        long residual = reading.Energy - reading.Explained, noise = FixedMath.Exp2(noisePower < 50 << 16 ? noisePower : 50 << 16) * freedom / 2;

        // Nothing is taken to be weaker than a quarter of a deviation, so that a ratio of strengths is always defined.
        long floor = residual > noise ? residual : noise, least = (floor / (8 * freedom)) + 1, explained = reading.Explained > least ? reading.Explained : least;
        long weightQ16 = explained * freedom / ((floor >> 8) + 1) << 8;
        reading.StrengthQ8 = FixedMath.RoughRoot(weightQ16 >> 1) + 1;
        reading.Power = budgets.Measured(link, explained, reading.ModelEnergy);
        reading.BendQ8 = (int)(((floor - noise) << 8) / floor) * freedom / Priors.BendlessNumbers;
        reading.LeakAoaQ24 = leakAoaQ24;
        reading.ReachQ16 = weightQ16 > 2L * Effort.Distinct ? 2 * Q.One16 : Q.One16;

        long byAoa = reading.Root11 * terminal.CellsPerCosineQ4 >> 12, byAod = reading.Root22 * link.Response.Columns.CellsPerCosineQ4 >> 12;
        long byAod2 = link.Response.Rows == null ? 0 : reading.Root33 * link.Response.Rows.CellsPerCosineQ4 >> 12;
        reading.Information = (int)FixedMath.Limit((weightQ16 >> 12) * ((byAoa * byAoa) + (byAod * byAod) + (byAod2 * byAod2) >> 4) / link.AllAngles >> 8, int.MaxValue);
        links.Receiver.Work.Spent += 600;
    }
}
