namespace Irs.Core;

/// <summary>Turns what the joint method has found into a fix.</summary>
internal sealed class Reporter
{
    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly LinkSearch search;
    private readonly Sight sight;

    public Reporter(LinkSet links, LinkBudgets budgets, LinkOdds odds, LinkReadings readings, LinkSearch search)
    {
        this.links = links;
        this.budgets = budgets;
        this.odds = odds;
        this.readings = readings;
        this.search = search;
        receiver = links.Receiver;
        sight = readings.Sight;
    }

    /// <summary>A sure pose gives every link its angles. A link is open if it more likely than not has a line of sight there, at full strength.</summary>
    public void ReportPose(Posterior posterior, Fix fix)
    {
        Candidate best = posterior.Best!;
        best.Report(fix, receiver.Terminal.Columns.Cells > 0 && posterior.DoubtOfAxis <= -Priors.Sure);
        fix.Reason = FixReason.None;
        fix.SigmaQ16 = posterior.SigmaQ16();
        fix.ChanceQ16 = Q.One16 - (int)FixedMath.Exp2((16 << 16) + (int)((long)posterior.Doubt * Priors.CredenceQ8 >> 8));
        fix.LevelDbQ16 = budgets.IsAbsolute && best.SureAngles > 0 ? FixedMath.ToDecibels(best.Level) : Fix.None;
        foreach (Link link in links.Links)
        {
            sight.Aim(link, best);
            links.Report(link, sight, fix);
            if (receiver.Energies[link.Index] != 0 && link.AllAngles > 0)
            {
                fix.Gains[link.Index] = budgets.ToGainDb(best.Powers[link.Index]);
                Open(link, posterior.Odds(best, link.Index) > 0 && ((best.Dimmed >> link.Index) & 1) == 0, fix);
            }
        }

        OpenHorn(fix);
    }

    /// <summary>
    /// Without a pose, each link has its own best peak. It is open if that peak more likely than not is a line of sight from
    /// anywhere. If none is, the strongest link that surely holds a path is open all the same, since an echo is better than nothing.
    /// </summary>
    public void ReportBeams(Fix fix)
    {
        Link? strongest = null;
        foreach (Link link in links.Links)
        {
            strongest = (strongest == null || search.Powers[link.Index] > search.Powers[strongest.Index]) && (HoldsPath(link) || LooksTrained(link)) ? link : strongest;
        }

        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (search.Paths[index] != LogMath.Never)
            {
                links.Report(link, readings.Recall(link, sight), fix);
                fix.Gains[index] = budgets.ToGainDb(search.Powers[index]);
                Open(link, strongest != null && IsLineOfSight(link), fix);
            }
        }

        if (fix.Best == Fix.None && strongest != null)
        {
            fix.OpenLink(strongest.Index);
        }

        OpenHorn(fix);
        fix.Ambiguous = search.Ambiguous;
        fix.Reason = receiver.Work.IsExhausted ? FixReason.WorkLimit : fix.Status == FixStatus.NoSignal ? FixReason.NoSignal : FixReason.TooFewLinks;
        fix.LevelDbQ16 = budgets.IsAbsolute && strongest != null && odds.IsPredicted(strongest)
            ? FixedMath.ToDecibels(search.Powers[strongest.Index] - budgets.Typical[strongest.Index])
            : Fix.None;
    }

    /// <summary>Names the largest of the doubts that kept a position back, where that is more than a lack of links.</summary>
    public void Explain(Locator locator, Fix fix)
    {
        int openAngles = 0;
        foreach (Link link in links.Links)
        {
            openAngles += fix.Open[link.Index] ? link.Angles : 0;
        }

        Posterior posterior = locator.Posterior;
        Candidate? best = posterior.Best;
        if (best != null && posterior.DoubtOfNone < -Priors.Sure)
        {
            OpenByPose(posterior, best, fix);
        }

        bool hasLevel = budgets.IsAbsolute && locator.Fit.MostSureAngles > locator.AnglesNeeded;
        fix.LevelDbQ16 = hasLevel ? FixedMath.ToDecibels(locator.Fit.SurestLevel) : fix.LevelDbQ16;
        if (fix.Reason == FixReason.TooFewLinks)
        {
            fix.Reason = hasLevel && locator.Fit.SurestLevel < -3 * Priors.SightSpread ? FixReason.TooWeak
                : best != null && posterior.DoubtOfNone < posterior.Doubt - Q.One16 ? (posterior.DoubtOfRivals > posterior.DoubtOfSigma ? FixReason.TwoPlaces : FixReason.TooUncertain)
                : openAngles > locator.AnglesNeeded ? FixReason.LinksDisagree : FixReason.TooFewLinks;
        }
    }

    /// <summary>A pose that is too rough to report still finds links that are too weak for their own search, if it is sure of them.</summary>
    private void OpenByPose(Posterior posterior, Candidate best, Fix fix)
    {
        foreach (Link link in links.Links)
        {
            if (!fix.Open[link.Index] && link.Angles > 0 && posterior.Odds(best, link.Index) > Priors.Sure)
            {
                sight.Aim(link, best);
                links.Report(link, sight, fix);
                fix.Gains[link.Index] = budgets.ToGainDb(best.Powers[link.Index]);
                fix.OpenLink(link.Index);
                fix.Reason = fix.Reason == FixReason.NoSignal ? FixReason.TooFewLinks : fix.Reason;
            }
        }
    }

    /// <summary>A horn's link counts as the best only when no other is open.</summary>
    private static void Open(Link link, bool isOpen, Fix fix)
    {
        fix.Open[link.Index] = isOpen;
        if (isOpen && link.Angles > 0)
        {
            fix.OpenLink(link.Index);
        }
    }

    /// <summary>Whether a link's own peak more likely than not is its line of sight. Where the budget was set aside, clutter could pass for that, so it must be sure of a path.</summary>
    private bool IsLineOfSight(Link link) =>
        odds.Prior + odds.Found[link.Index] > LogMath.Sum(odds.Without[link.Index], odds.Prior + odds.Unfound[link.Index])
        && (!budgets.IsAbsolute || odds.Level >= 0 || search.Paths[link.Index] > Priors.Sure);

    /// <summary>Whether a link that stands above the noise has a peak worth steering to: a line of sight, or a likely path that is stronger than clutter.</summary>
    private bool LooksTrained(Link link) =>
        search.Paths[link.Index] != LogMath.Never && IsAboveNoise(link, receiver.Energies[link.Index])
        && (IsLineOfSight(link) || (search.Paths[link.Index] > 0 && odds.Gap(link) > Priors.ClutterLevel));

    /// <summary>Between two horns there is no angle to fit, so such a link is open if it is heard above the noise.</summary>
    private void OpenHorn(Fix fix)
    {
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (link.AllAngles == 0 && receiver.Energies[index] != 0)
            {
                fix.Aods[index] = 0;
                fix.Gains[index] = budgets.ToGainDb(budgets.Implied(link, receiver.Energies[index]));
                fix.Open[index] = budgets.Noise == LogMath.Never ? fix.Best != Fix.None || IsOnlyOneHeard(link) : IsAboveNoise(link, receiver.Energies[index]);
            }

            if (fix.Open[index] && fix.Best == Fix.None)
            {
                fix.OpenLink(index);
            }
        }
    }

    /// <summary>
    /// Whether a link holds more than noise. Noise has many tries at a peak, so the odds have to be sure twice over. A poor fit is
    /// no proof of noise, though: where no leakage can pass for the link, it is enough that its samples stand above the noise.
    /// </summary>
    private bool HoldsPath(Link link)
    {
        int index = link.Index;
        if (search.Paths[index] > 2 * Priors.Sure || search.Paths[index] == LogMath.Never)
        {
            return search.Paths[index] != LogMath.Never;
        }

        long energy = receiver.Energies[index], own = link.Background == null ? energy : link.Background.EnergyLeft(receiver, link);
        if (budgets.Noise != LogMath.Never)
        {
            return (link.Background != null || (link == links.Direct && IsOnlyOneHeard(link))) && IsAboveNoise(link, own);
        }

        // With no noise level, amplitudes cannot be told from noise at all. With phase, noise has no background.
        return IsOnlyOneHeard(link) && (receiver.Measurement.Parts == 1 || search.Paths[index] + LinkFit.Evidence(energy + 1, own + 1, 2 * receiver.Slots) > Priors.Sure);
    }

    /// <summary>Noise alone passes this less than once in a million frames, at any number of slots.</summary>
    private bool IsAboveNoise(Link link, long energy) =>
        budgets.Noise != LogMath.Never && FixedMath.Log2(energy) + receiver.Units[link.Index] > budgets.Noise + FixedMath.Log2(receiver.Slots + FixedMath.SquareRoot(25 * receiver.Slots) + 10);

    private bool IsOnlyOneHeard(Link heard)
    {
        foreach (Link link in links.Links)
        {
            if (link != heard && link.AllAngles > 0 && receiver.Energies[link.Index] != 0)
            {
                return false;
            }
        }

        return true;
    }
}
