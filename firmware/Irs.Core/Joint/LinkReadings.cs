namespace Irs.Core;

/// <summary>
/// What each link's samples say along its present line of sight. Reading the samples is the dear part,
/// so a link's last fit is extrapolated for as long as that is accurate to well within its noise.
/// </summary>
internal sealed class LinkReadings
{
    /// <summary>In place of a phase step: the direct link is not open, so nothing leaks.</summary>
    public const long NoLeak = long.MaxValue;

    public readonly LinkFit[] Fits;
    public readonly int[] Evidences;
    public readonly long[] Explained;

    /// <summary>How far the link that was read last lies from its fit, in Q16 cells.</summary>
    public long ByAoa, ByAod;

    private const long Unread = long.MinValue;
    private const long FarthestSquaredQ16 = Q.One16 * 36 / 100;

    private readonly LinkSet links;
    private readonly LinkModel model;
    private readonly Nuisance background, leakage;
    private readonly long[] leakSteps;

    public LinkReadings(LinkSet links, LinkModel model, Nuisance background, Nuisance leakage)
    {
        this.links = links;
        this.model = model;
        this.background = background;
        this.leakage = leakage;
        int count = links.Links.Length;
        Fits = new LinkFit[count];
        Evidences = new int[count];
        Explained = new long[count];
        leakSteps = new long[count];
        for (int index = 0; index < count; index++)
        {
            Fits[index] = new LinkFit();
        }
    }

    /// <summary>Forgets the last frame's fits.</summary>
    public void Clear()
    {
        System.Array.Clear(Evidences, 0, Evidences.Length);
        for (int index = 0; index < leakSteps.Length; index++)
        {
            leakSteps[index] = Unread;
        }
    }

    /// <summary>Reads a heard link, with leakage from the given phase step at the terminal. Returns its evidence.</summary>
    public int Read(Link link, long leakStep)
    {
        int index = link.Index, aoaStep = links.AoaStep(link), aodStep = link.AodStep;
        LinkFit fit = Fits[index];
        ByAoa = (long)(aoaStep - fit.AoaStep) * links.Terminal.Cells >> 16;
        ByAod = (long)(aodStep - fit.AodStep) * link.Table.Cells >> 16;
        long explained = Extrapolate(link, fit, leakStep);
        if (explained < 0)
        {
            if (leakStep != NoLeak)
            {
                leakage.LeakFrom((int)leakStep);
            }

            model.Fit(link, aoaStep, aodStep, leakStep == NoLeak ? background : leakage, true, fit);
            leakSteps[index] = leakStep;
            explained = fit.Explained;
            ByAoa = ByAod = 0;
        }

        Explained[index] = explained;
        return Evidences[index] = LinkFit.Evidence(fit.Energy, fit.Energy - explained, fit.Freedom);
    }

    /// <summary>The energy that the link explains here, or -1 if its last fit cannot say.</summary>
    private long Extrapolate(Link link, LinkFit fit, long leakStep)
    {
        long fittedLeak = leakSteps[link.Index];
        long squaredQ16 = ((ByAoa * ByAoa) + (ByAod * ByAod)) >> 16;
        if (fittedLeak == Unread || squaredQ16 > FarthestSquaredQ16 || (fittedLeak == NoLeak) != (leakStep == NoLeak))
        {
            return -1;
        }

        // What a parabola misses grows as the fourth power of the distance, and what the projection misses as the square.
        long missed = (fit.Explained >> 16) * (squaredQ16 * squaredQ16 >> 16) * fit.Freedom >> 6;
        if (leakStep != NoLeak)
        {
            long byLeak = FixedMath.Limit((long)(int)(leakStep - fittedLeak) * links.Terminal.Cells >> 16, 4 * Q.One16);
            missed += ((link.Energy - fit.Energy) >> 16) * (byLeak * byLeak >> 16);
        }

        long explained = fit.ExplainedAt(ByAoa, ByAod, link.Energy);
        return missed < fit.Energy - explained ? explained : -1;
    }
}
