namespace Irs.Core;

/// <summary>Refines a link's two angles by Gauss-Newton steps.</summary>
internal sealed class PeakClimber
{
    /// <summary>The best fit that was met.</summary>
    public LinkFit Fit = new();

    /// <summary>The phase steps of the peak: one step on from <see cref="Fit"/>, where that step is short.</summary>
    public int AoaStep, AodStep;

    /// <summary>The energy that is explained at the peak.</summary>
    public long Explained;

    private const long LongestStepQ16 = 3 * Q.One16 / 2;

    private readonly LinkSet links;
    private readonly LinkModel model;
    private LinkFit trial = new();

    public PeakClimber(LinkSet links, LinkModel model)
    {
        this.links = links;
        this.model = model;
    }

    /// <summary>Climbs until a step is under <paramref name="toleranceQ16"/> cells, or <paramref name="fits"/> fits have been made.</summary>
    public void Climb(Link link, int aoaStep, int aodStep, Nuisance nuisance, int fits, int toleranceQ16)
    {
        model.Fit(link, aoaStep, aodStep, nuisance, true, Fit);
        int shortening = 0;
        while (true)
        {
            LinkFit fit = Fit;
            long aa = fit.CurvatureAoa + LinkFit.Damping, ad = fit.CurvatureCross, dd = fit.CurvatureAod + LinkFit.Damping;
            long determinant = (aa * dd) - (ad * ad);
            determinant = determinant > 0 ? determinant : 1;
            long byAoa = FixedMath.Limit((((dd * fit.SlopeAoa) - (ad * fit.SlopeAod)) << 16) / determinant, LongestStepQ16) >> shortening;
            long byAod = FixedMath.Limit((((aa * fit.SlopeAod) - (ad * fit.SlopeAoa)) << 16) / determinant, LongestStepQ16) >> shortening;
            AoaStep = fit.AoaStep + (int)((byAoa << 16) / links.Terminal.Cells);
            AodStep = fit.AodStep + (int)((byAod << 16) / link.Table.Cells);
            if ((byAoa * byAoa) + (byAod * byAod) <= (long)toleranceQ16 * toleranceQ16)
            {
                Explained = fit.ExplainedAt(byAoa, byAod, link.Energy);
                return;
            }

            if (--fits == 0)
            {
                AoaStep = fit.AoaStep;
                AodStep = fit.AodStep;
                Explained = fit.Explained;
                return;
            }

            model.Fit(link, AoaStep, AodStep, nuisance, true, trial);
            if (trial.Explained >= fit.Explained)
            {
                Fit = trial;
                trial = fit;
                shortening = 0;
            }
            else
            {
                shortening++;
            }
        }
    }
}
