using Irs.Boards;
using Irs.Client;
using Irs.Sim;

namespace Irs.Testbed.Trials;

public static class DeploymentFiles
{
    /// <summary>Without a site it is the paper's hall, and without a codebook the pseudo-random one.</summary>
    public static Deployment Read(string? siteFile, string? codebookFile, int seed = Deployment.UsualSeed, int? slots = null)
    {
        SitePlan site = siteFile is null ? SitePlan.Hall : SiteFile.Read(siteFile);
        return new Deployment(site, codebookFile is null ? site.RandomCodebook(seed, slots ?? Deployment.SlotsFor(site)) : CodebookFile.Read(codebookFile, site)) { Seed = seed };
    }
}
