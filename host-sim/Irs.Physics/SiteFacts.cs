namespace Irs.Sim;

public static class SiteFacts
{
    /// <summary>This site, with another's link budget wherever its own is left out.</summary>
    public static SitePlan WithBudgetOf(this SitePlan site, SitePlan other) => site with
    {
        TxPowerDbm = site.TxPowerDbm ?? other.TxPowerDbm,
        NoiseDbm = site.NoiseDbm ?? other.NoiseDbm,
        ReflectionLossDb = site.ReflectionLossDb ?? other.ReflectionLossDb,
    };

    /// <summary>The cosine at a surface toward the base station; 0 for the direct link.</summary>
    public static double Feed(this SitePlan site, int link) => site.Anchors[link].CosineToward(site.Anchors[site.BaseStation].Position);
}
