namespace Irs.Core;

/// <summary>The fixed facts of an installation. Link <c>n</c> is the one through anchor <c>n</c>.</summary>
public sealed class Site
{
    private readonly Anchor[] anchors;

    /// <summary>The region is the box that the terminal stays in. Without one, links are trained but nothing is located.</summary>
    public Site(long frequencyHz, Anchor[] anchors, LinearArray terminal, Box? region, LinkBudget budget)
        : this(frequencyHz, anchors, terminal, region, budget, Propagation.Usual(anchors))
    {
    }

    public Site(long frequencyHz, Anchor[] anchors, LinearArray terminal, Box? region, LinkBudget budget, Propagation propagation)
    {
        Limits.Require(frequencyHz is >= Limits.MinFrequencyHz and <= Limits.MaxFrequencyHz, "the frequency lies between 1 MHz and 10 THz");
        Limits.Require(anchors.Length is >= 1 and <= Limits.MaxAnchors, "a site has 1 to 32 anchors");
        this.anchors = new Anchor[anchors.Length];
        int baseStations = 0;
        for (int link = 0; link < anchors.Length; link++)
        {
            this.anchors[link] = anchors[link];
            if (anchors[link].Role == Role.BaseStation)
            {
                BaseStation = link;
                baseStations++;
            }
        }

        Limits.Require(baseStations == 1, "a site has exactly one base station");
        foreach (Anchor anchor in anchors)
        {
            RequireInReach(anchor.PositionQ16);
        }

        RequireInReach(region);
        RequireInReach(propagation.Room);
        FrequencyHz = frequencyHz;
        Terminal = terminal;
        Region = region;
        Budget = budget;
        Propagation = propagation;
    }

    public long FrequencyHz { get; }

    public int Links => anchors.Length;

    /// <summary>The index of the direct link.</summary>
    public int BaseStation { get; }

    public LinearArray Terminal { get; }

    public Box? Region { get; }

    public LinkBudget Budget { get; }

    public Propagation Propagation { get; }

    public Anchor Anchor(int link) => anchors[link];

    /// <summary>The cosine (Q24) at a surface toward the base station; 0 for the direct link.</summary>
    public int Feed(int link) => anchors[link].CosineToward(anchors[BaseStation].PositionQ16);

    /// <summary>The cosine (Q24) at the base station toward a surface.</summary>
    public int Illumination(int link) => anchors[BaseStation].CosineToward(anchors[link].PositionQ16);

    private void RequireInReach(Box? box)
    {
        if (box != null)
        {
            RequireInReach(box.MinQ16);
            RequireInReach(box.MaxQ16);
        }
    }

    private void RequireInReach(Vector point)
    {
        Vector origin = anchors[BaseStation].PositionQ16;
        Limits.Require(IsWithin(point, Limits.MaxCoordinate), "coordinates lie within 12 km of the origin");
        Limits.Require(IsWithin(point.Minus(origin), Limits.MaxReach), "anchors and the room lie within 1 km of the base station");
    }

    private static bool IsWithin(Vector point, int metres)
    {
        int most = metres << 16;
        return point.X >= -most && point.X <= most && point.Y >= -most && point.Y <= most && point.Z >= -most && point.Z <= most;
    }
}
