namespace Irs.Core;

/// <summary>
/// The mass of all the poses that were not found, which a position has to beat. It is every choice of too few lines of sight to fix a pose,
/// since those fit anywhere, and any choice at all if the site is wrong; each together with any line of sight that the search has not yet met.
/// </summary>
internal sealed class RestOfPoses
{
    private readonly LinkSet links;
    private readonly LinkOdds odds;
    private readonly int dimensions;

    /// <summary>The mass of the choices of lines of sight that hold no angle, one and two.</summary>
    private readonly int[] fewAngles = new int[3];

    public RestOfPoses(LinkSet links, LinkOdds odds, int dimensions)
    {
        this.links = links;
        this.odds = odds;
        this.dimensions = dimensions;
    }

    public int Mass()
    {
        int[] few = fewAngles;
        int untried = few[0] = 0, misplaced = -Priors.Sure;
        few[1] = few[2] = LogMath.Never;
        foreach (Link link in links.Links)
        {
            int elsewhere = LogMath.Sum(0, odds.Untried(link));
            untried += elsewhere;
            if (!odds.IsSearched(link))
            {
                continue;
            }

            int found = odds.Prior + odds.Found[link.Index] - odds.Without[link.Index] - elsewhere;
            misplaced += LogMath.Sum(0, found);
            for (int held = dimensions - 1; held >= link.Angles; held--)
            {
                few[held] = LogMath.Sum(few[held], few[held - link.Angles] + found);
            }
        }

        links.Receiver.Work.Spent += 330 * links.Links.Length;
        return untried + LogMath.Sum(LogMath.Sum(few[0], few[1]), LogMath.Sum(few[2], misplaced));
    }
}
