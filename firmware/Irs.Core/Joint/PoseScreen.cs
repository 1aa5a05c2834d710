namespace Irs.Core;

/// <summary>A quick look at whether other links bear out a pose that was built from a few, before it is worth a fit.</summary>
internal sealed class PoseScreen
{
    /// <summary>The surplus that few chance poses reach.</summary>
    public const int Promising = 4 * LinkFit.Nat;

    private const int Chance = 2 * LinkFit.Nat;
    private const int Patience = 5;

    private readonly LinkSet links;
    private readonly LinkModel model;
    private readonly LinkSearch search;
    private readonly LinkFit probe = new();

    public PoseScreen(LinkSet links, LinkModel model, LinkSearch search)
    {
        this.links = links;
        this.model = model;
        this.search = search;
    }

    /// <summary>
    /// The evidence beyond chance along the pose's lines of sight, on links other than the <paramref name="sources"/>.
    /// It stops at <paramref name="enough"/>, and gives up if the strongest links show nothing.
    /// </summary>
    public int Surplus(Pose pose, Link[] sources, int enough)
    {
        int surplus = 0, probed = 0;
        foreach (Link link in search.Order)
        {
            if (link.Energy == 0 || link == sources[0] || link == sources[1] || link == sources[2])
            {
                continue;
            }

            link.AimAt(pose);
            model.Fit(link, links.AoaStep(link), link.AodStep, search.NuisanceOf(link), false, probe);
            int evidence = probe.Evidence(probe.Explained) - Chance;
            surplus += evidence > 0 ? evidence : 0;
            if (surplus >= enough || (++probed >= Patience && surplus < LinkFit.Nat))
            {
                break;
            }
        }

        return surplus;
    }
}
