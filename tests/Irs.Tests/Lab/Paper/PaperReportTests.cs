using Irs.Lab.Experiments;
using Irs.Lab.Paper;
using Irs.Tests.Lab.Reference;

namespace Irs.Tests.Lab.Paper;

[Trait("Speed", "Slow")]
public class PaperReportTests
{
    [Theory]
    [InlineData(0.50, 0.47, 0.52, "agrees")]
    [InlineData(0.52, 0.49, 0.55, "likely agrees")]
    [InlineData(0.54, 0.51, 0.57, "likely differs")]
    [InlineData(0.38, 0.36, 0.40, "differs")]
    [InlineData(double.NaN, double.NaN, double.NaN, "not measured")]
    public void A_verdict_follows_from_the_interval(double value, double low, double high, string verdict)
    {
        Claim claim = Claim.Near("Rate", 0.464, 0.06, new Interval(value, low, high)) with { Reason = "Why." };

        Assert.Equal(verdict, claim.VerdictText);
        Assert.Equal(verdict.EndsWith("differs", StringComparison.Ordinal) ? "Why." : null, claim.ShownReason);
    }

    [Fact]
    public void Every_figure_runs_on_another_room_without_the_halls_claims()
    {
        using var folder = new TempFolder();
        var report = new PaperReport(new Study(OddSites.Named("plain antenna"), Seed: 2) { Quick = true, Effort = 0.005 }, "<b>shop.json");

        (int Figure, Claim Claim)[] claims = report.Write([.. Enumerable.Range(1, 8)], folder.Path);

        string page = File.ReadAllText(folder["report.html"]);
        Assert.Equal(
            ["1-objective.csv", "2-pairwise-error.csv", "3-blocked-links.csv", "4-angle-error.csv", "5-misalignment.csv", "6-position-error.csv", "7-blockage-error.csv", "8-refinement.csv", "claims.csv"],
            Directory.GetFiles(folder.Path, "*.csv").Select(Path.GetFileName).Order());
        Assert.Equal([2], claims.Select(row => row.Figure).Distinct());
        Assert.Contains("&lt;b&gt;shop.json", page, StringComparison.Ordinal);
        Assert.All(Directory.GetFiles(folder.Path), file => Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(file)));
        Assert.Contains("\"Median, N = 16\",Joint,Transmit power (dBm),-10,", File.ReadAllText(folder["6-position-error.csv"]), StringComparison.Ordinal);
    }
}
