namespace Irs.Core;

/// <summary>A quick look at whether other links bear out a pose that was built from a few, before it is worth a fit.</summary>
internal sealed class PoseScreen
{
    /// <summary>The surplus that few chance poses reach.</summary>
    public const int Promising = 2 * Effort.Faint;

    private readonly LinkSet links;
    private readonly LinkSearch search;
    private readonly Sight sight;

    public PoseScreen(LinkSet links, LinkSearch search, Sight sight)
    {
        this.links = links;
        this.search = search;
        this.sight = sight;
    }

    /// <summary>
    /// The evidence beyond chance along the pose's lines of sight, on links other than its <paramref name="sources"/> (a bit each).
    /// It stops at <paramref name="enough"/>, and gives up if the strongest links show nothing.
    /// </summary>
    public int Surplus(Pose pose, int sources, int enough)
    {
        int surplus = 0, probed = 0;
        foreach (Link link in search.Order)
        {
            if (links.Receiver.Energies[link.Index] == 0 || ((sources >> link.Index) & 1) != 0 || link.AllAngles == 0)
            {
                continue;
            }

            sight.Aim(link, pose);
            int evidence = search.EvidenceAlong(link, sight) - Effort.Faint;
            surplus += evidence > 0 ? evidence : 0;
            links.Receiver.Work.Spent += 480;
            if (surplus >= enough || (++probed >= Effort.Partners && surplus < LogMath.Nat) || links.Receiver.Work.IsExhausted)
            {
                break;
            }
        }

        return surplus;
    }
}
