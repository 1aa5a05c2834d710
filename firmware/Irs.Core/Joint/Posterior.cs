namespace Irs.Core;

/// <summary>
/// Weighs the poses that were found against each other, and against everything that was not found. A pose's mass is its share
/// of all poses times each link's 1 + odds.
/// </summary>
internal sealed class Posterior
{
    /// <summary>The candidate to fit next. <see cref="Keep"/> swaps it for another.</summary>
    public Candidate Trial;

    /// <summary>Of the whole mass, the share (octaves) that is not near the best pose; that share by its three causes; and the share with another axis.</summary>
    public int Doubt, DoubtOfNone, DoubtOfRivals, DoubtOfSigma, DoubtOfAxis;

    /// <summary>The mass that the best pose has to beat.</summary>
    public int RestMass;

    /// <summary>How near the truth a position must lie to be right, in Q16 metres.</summary>
    public readonly int RightQ16;

    private const int Kept = 3;

    private readonly LinkSet links;
    private readonly LinkOdds odds;
    private readonly Candidate[] candidates = new Candidate[Kept];
    private readonly RestOfPoses rest;
    private readonly bool hasAxis;

    /// <summary>The terminal's box, if it is tall enough for a wrong height, and so may reach the floor and the ceiling.</summary>
    private readonly Box? tallRegion;

    /// <summary>How much likelier (octaves) a pose is for lying where tracking expects it.</summary>
    private readonly int trackedShare;

    /// <summary>How many candidates there are, and the mass of a rival for which there was no room.</summary>
    private int count, dropped;
    private Pose? expected;

    public Posterior(LinkSet links, LinkOdds odds, Box region)
    {
        this.links = links;
        this.odds = odds;
        rest = new RestOfPoses(links, odds, region.Dimensions);
        RightQ16 = FixedMath.Clamp(region.DiagonalQ16 / 4, Q.One16 / 100, Priors.RightDistanceQ16);
        hasAxis = links.Receiver.Terminal.Columns.Cells > 0;

        // A cap of radius r holds r² / 4 of the sphere.
        Vector size = region.MaxQ16.Minus(region.MinQ16);
        trackedShare = Spans(size.X) + Spans(size.Y) + Spans(size.Z) + (hasAxis ? (34 << 16) - (2 * FixedMath.Log2(3 * Priors.RightTurnQ16)) : 0) - Q.One16;
        tallRegion = Spans(size.Z) > 0 ? region : null;
        Trial = new Candidate(links.Links.Length);
        for (int index = 0; index < Kept; index++)
        {
            candidates[index] = new Candidate(links.Links.Length);
        }
    }

    /// <summary>The heaviest candidate, or null if there is none.</summary>
    public Candidate? Best => count == 0 ? null : candidates[0];

    public bool IsSure => count > 0 && DoubtOfNone <= -Priors.Sure && Doubt <= -Priors.Risk;

    public void Clear()
    {
        count = Doubt = RestMass = 0;
        dropped = LogMath.Never;
        expected = null;
    }

    /// <summary>Says where tracking expects the terminal. It is as likely as not within the right distance of there, and three right turns.</summary>
    public void Expect(Pose pose) => expected = pose;

    /// <summary>The odds that a link has a line of sight to a candidate.</summary>
    public int Odds(Candidate candidate, int link) => odds.Prior + candidate.Likelihoods[link] - odds.Without[link];

    /// <summary>A bit for each link that more likely than not has a line of sight to a candidate.</summary>
    public int OpenLinks(Candidate candidate)
    {
        int[] likelihoods = candidate.Likelihoods, without = odds.Without;
        int open = 0;
        for (int link = 0, prior = odds.Prior; link < without.Length; link++)
        {
            open |= prior + likelihoods[link] > without[link] ? 1 << link : 0;
        }

        return open;
    }

    /// <summary>Takes in the fitted <see cref="Trial"/>, in place of a lighter fit of the same pose, and weighs all anew. Returns whether it is the best.</summary>
    public bool Keep()
    {
        Candidate entered = Trial;
        int place = 0;
        while (place < count && !AreSame(candidates[place], entered))
        {
            place++;
        }

        bool isExpected = expected != null && entered.DistanceTo(expected) < RightQ16 && (!hasAxis || Turn(entered, expected) < 3 * Priors.RightTurnQ16);
        entered.Share += isExpected ? trackedShare : 0;
        entered.Mass += isExpected ? trackedShare : 0;
        bool isNew = place == count && count < Kept;
        count += isNew ? 1 : 0;
        Candidate old = candidates[place < Kept ? place : Kept - 1];
        if (isNew || MassOf(old) < entered.Mass)
        {
            candidates[place < Kept ? place : Kept - 1] = entered;
            Trial = old;
        }

        if (place == Kept)
        {
            // A search meets one rival many times, so only the heaviest that had no room is counted.
            int rival = MassOf(Trial) + Tail(RightQ16 - Trial.DistanceTo(entered.Mass > candidates[0].Mass ? entered : candidates[0]), Trial.SigmaQ16);
            dropped = rival > dropped ? rival : dropped;
        }

        Weigh(entered);
        return candidates[0] == entered;
    }

    /// <summary>Works out every doubt from the links' present odds. A <paramref name="fresh"/> candidate's mass is known already.</summary>
    public void Weigh(Candidate? fresh)
    {
        for (int index = 0; index < count; index++)
        {
            Candidate candidate = candidates[index];
            candidate.Mass = candidate == fresh ? candidate.Mass : MassOf(candidate);
            int place = index;
            for (; place > 0 && candidates[place - 1].Mass < candidate.Mass; place--)
            {
                candidates[place] = candidates[place - 1];
            }

            candidates[place] = candidate;
        }

        RestMass = rest.Mass();
        if (count == 0)
        {
            return;
        }

        Candidate best = candidates[0];
        int total = LogMath.Sum(LogMath.Sum(RestMass, dropped), best.Mass), rivals = dropped, turned = best.Mass + Tail(Priors.RightTurnQ16, best.AxisSigmaQ16);
        for (int index = 1; index < count; index++)
        {
            Candidate rival = candidates[index];
            total = LogMath.Sum(total, rival.Mass);
            rivals = LogMath.Sum(rivals, rival.Mass + Tail(RightQ16 - rival.DistanceTo(best), rival.SigmaQ16));
            turned = LogMath.Sum(turned, rival.Mass + Tail(Priors.RightTurnQ16 - Turn(rival, best), rival.AxisSigmaQ16));
        }

        DoubtOfNone = RestMass - total;
        DoubtOfRivals = rivals - total;
        DoubtOfSigma = best.Mass + Tail(RightQ16, BlendedSigmaQ16(best)) - total;
        DoubtOfAxis = LogMath.Sum(turned, dropped) - total;
        Doubt = LogMath.Sum(LogMath.Sum(DoubtOfNone, DoubtOfRivals), DoubtOfSigma);
        links.Receiver.Work.Spent += 900 * count;
    }

    /// <summary>The RMS error (Q16 metres) of the best position, over all the candidates that agree with it.</summary>
    public int SigmaQ16()
    {
        long variances = 0, weights = 0;
        for (int index = 0; index < count; index++)
        {
            Candidate candidate = candidates[index];
            long distance = candidate.DistanceTo(candidates[0]), sigma = FixedMath.Limit(candidate.SigmaQ16, RightQ16);
            long weight = distance > RightQ16 ? 0 : FixedMath.Exp2((16 << 16) + FixedMath.Clamp(candidate.Mass - candidates[0].Mass, -(17 << 16), 0));
            variances += weight == 0 ? 0 : weight * ((sigma * sigma) + (distance * distance));
            weights += weight;
        }

        return FixedMath.SquareRoot(variances / weights);
    }

    /// <summary>The chance (octaves) that an error with this sigma passes a margin, if all of it lies along one line.</summary>
    private static int Tail(int marginQ16, int sigmaQ16)
    {
        int scoreQ8 = marginQ16 <= 0 ? 0 : (int)FixedMath.Limit(((long)marginQ16 << 8) / sigmaQ16, 1 << 13);
        return LogMath.Bell(scoreQ8, 1 << 8) - FixedMath.Log2((1 << 8) + scoreQ8) + (8 << 16);
    }

    /// <summary>The chord (Q16) between two axes, which is their angle while that is small.</summary>
    private static int Turn(Pose one, Pose other) => FixedMath.SquareRoot((long)(Q.One24 - one.AxisCosine(other)) << 9);

    /// <summary>Whether two fits climbed to the same pose, under about the same slack.</summary>
    private static bool AreSame(Candidate one, Candidate other) =>
        one.DistanceTo(other) <= one.SigmaQ16 + other.SigmaQ16 && Turn(one, other) <= one.AxisSigmaQ16 + other.AxisSigmaQ16
        && one.SlackQ24 < 3 * other.SlackQ24 && other.SlackQ24 < 3 * one.SlackQ24;

    /// <summary>
    /// A pose's sigma, widened near the floor or the ceiling. A line of sight that blends with its echo there points at the
    /// face itself. Every link is then bent the same way, so their errors neither average out nor show as disagreement.
    /// </summary>
    private int BlendedSigmaQ16(Candidate pose)
    {
        if (tallRegion == null)
        {
            return pose.SigmaQ16;
        }

        int above = pose.Z - tallRegion.MinQ16.Z, below = tallRegion.MaxQ16.Z - pose.Z, nearness = RightQ16 - (above < below ? above : below);
        return nearness <= 0 ? pose.SigmaQ16 : pose.SigmaQ16 + (int)((long)pose.SigmaQ16 * (Priors.BlendWidening - 1) * nearness / RightQ16);
    }

    /// <summary>How many times (octaves) an extent holds the stretch that is right.</summary>
    private int Spans(int extentQ16) => extentQ16 > 2 * RightQ16 ? FixedMath.Log2(extentQ16) - FixedMath.Log2(2 * RightQ16) : 0;

    private int MassOf(Candidate candidate)
    {
        int mass = candidate.Share;
        for (int link = 0; link < candidate.Likelihoods.Length; link++)
        {
            mass += LogMath.Sum(0, odds.Prior + candidate.Likelihoods[link] - odds.Without[link]);
        }

        links.Receiver.Work.Spent += 95 * candidate.Likelihoods.Length;
        return mass;
    }
}
