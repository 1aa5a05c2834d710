using System.Text.RegularExpressions;
using System.Xml.Linq;
using Irs.Core;
using Irs.Host.Reports;
using Irs.Sim;

namespace Irs.Tests.Host.Reports;

public partial class RunReportTests
{
    private static readonly SitePlan Hall = SitePlan.Hall;

    [Fact]
    public void The_page_fetches_nothing_and_its_pictures_are_well_formed()
    {
        string html = Html(Hall, 30);

        XElement[] pictures = [.. Pictures().Matches(html).Select(match => XElement.Parse(match.Value))];
        string[] ids = [.. pictures.Descendants().Attributes("id").Select(id => id.Value)];
        Assert.Equal(5, pictures.Length);
        Assert.Equal(ids.Distinct(), ids);
        Assert.DoesNotMatch("<script|<link|href=|src=|@import|NaN", html);
    }

    [Fact]
    public void An_anchors_name_stays_text()
    {
        string html = Html(Hall with { Anchors = [.. Hall.Anchors.Select((anchor, link) => anchor with { Id = $"<b>x\"&\u0007{link}" })] }, 5);

        Assert.DoesNotContain("<b>x", html);
        Assert.DoesNotContain('\u0007', html);
        Assert.Contains("&lt;b&gt;x&quot;&amp;", html);
    }

    [Fact]
    public void Names_on_the_floor_plan_do_not_cover_one_another()
    {
        SitePlan huddle = Hall with { Anchors = [Hall.Anchors[0], Hall.Anchors[1] with { Position = new Vec3(0.1, 0, 3) }, Hall.Anchors[2]] };

        XElement plan = XElement.Parse(new FloorCanvas(huddle, []).ToPicture("").Svg);

        Assert.Equal(["bs", "irs2"], plan.Descendants("text").Select(text => text.Value).Intersect(plan.Descendants("title").Select(title => title.Value)));
        Assert.Equal(3, plan.Descendants("title").Count());
    }

    [Fact]
    public void Hand_overs_are_changes_of_the_best_link_and_an_outage_is_none()
    {
        Moment[] moments = [.. new int?[] { 0, 0, 3, null, 3, null, 1 }.Select((best, frame) => new Moment(frame, Fix(null, best), null))];

        Assert.Equal([2, 6], Moment.HandOvers(moments).Select(moment => moment.Frame));
    }

    [Fact]
    public void Ten_times_the_frames_make_a_page_of_the_same_size()
    {
        string page = Html(Hall, 7000);

        Assert.Equal(1, (double)page.Length / Html(Hall, 700).Length, 0.05);
        Assert.Contains("the first 600 of 7,000 frames", page);
    }

    [Fact]
    public void A_run_with_no_truth_no_position_or_no_frame_still_has_a_page()
    {
        var report = new RunReport(Hall with { Room = null }, Method.Paper) { Walk = true };
        Assert.Contains("No frame", report.ToPage("", "").ToHtml());

        report.Add(7, Fix(null, 2), null);

        string html = report.ToPage("", "").ToHtml();
        Assert.Contains("<td>Frames with beams only</td><td>100%</td>", html);
        Assert.DoesNotContain("Position error", html);
    }

    [Theory]
    [InlineData(0.01234, "1.23 cm")]
    [InlineData(0.456, "45.6 cm")]
    [InlineData(2.5, "2.50 m")]
    [InlineData(double.PositiveInfinity, "no fix")]
    public void Lengths_come_in_the_unit_that_suits_them(double metres, string text) => Assert.Equal(text, ScoreTable.Length(metres));

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Pictures();

    private static FixRecord Fix(Vec3? position, int? best) => new(
        position is null ? FixStatus.BeamsOnly : FixStatus.Ok, position, position is null ? null : 0.02, null, best, [.. Hall.Anchors.Select(_ => new LinkRecord(0, 0, -70, false))]);

    private static string Html(SitePlan site, int frames)
    {
        var report = new RunReport(site, Method.Joint) { Walk = true, Crowd = _ => [new Person(default), new Person(new Vec3(3, 1, 0))] };
        for (int frame = 0; frame < frames; frame++)
        {
            var truth = new Truth(new Vec3(9 * Math.Cos(frame / 50.0), 9 * Math.Sin(frame / 70.0), 1.3), null, [.. site.Anchors.Select((_, link) => link == frame / 9 % 13)]);
            report.Add(frame, Fix(truth.Position with { Z = 1.31 + (frame % 50 / 1000.0) }, frame / 20 % 13), truth, 0.1, Fix(null, 0));
        }

        return report.ToPage("Run", "Of a test").ToHtml();
    }
}
