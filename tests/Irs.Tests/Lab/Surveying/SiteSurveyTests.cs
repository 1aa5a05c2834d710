using System.Numerics;
using Irs.Client;
using Irs.Core;
using Irs.Lab.Surveying;
using Irs.Sim;

namespace Irs.Tests.Lab.Surveying;

[Trait("Speed", "Slow")]
public sealed class SiteSurveyTests
{
    private const int Frames = 50;

    private readonly Walked room = new(Walked.Lines, 16);

    [Theory]
    [InlineData(false, SampleKind.Coherent, 16)]
    [InlineData(false, SampleKind.PowerOnly, 32)]
    [InlineData(true, SampleKind.Coherent, 32)]
    [InlineData(true, SampleKind.PowerOnly, 64)]
    [InlineData(true, SampleKind.PowerOnly, 64, 8)]
    public void Anchors_are_found_as_surely_as_it_says(bool panels, SampleKind kind, int slots, int panelsTerminal = 1)
    {
        var walked = new Walked(panels ? Walked.Panels with { Terminal = new ArrayPlan(panelsTerminal) } : Walked.Lines, slots, new Scenario { Kind = kind });

        SurveyResult survey = walked.Survey(walked.Frames(Frames));

        Assert.True(walked.Errors(walked.Rough).Average(error => error.Degrees) > 2.5);
        Assert.All(survey.Anchors, anchor => Assert.Equal(Outcome.Surveyed, anchor.Outcome));
        Assert.All(walked.Errors(survey.Site).Zip(survey.Anchors), pair =>
        {
            Assert.InRange(pair.First.Degrees, 0, Math.Min(1.5, 2.5 * (pair.Second.SigmaDeg ?? 1)));
            Assert.InRange(pair.First.Metres, 0, 2 * pair.Second.Sigma!.Value);
        });
        Assert.True(survey.Check!.After.MissDeg < survey.Check.Before.MissDeg / 2, $"{survey.Check}");
    }

    [Fact]
    public void Known_places_pin_a_site_that_was_measured_from_the_wrong_corner_and_a_mistyped_one_is_named()
    {
        SitePlan shifted = room.Rough with { Anchors = [.. room.Rough.Anchors.Select(anchor => anchor with { Position = anchor.Position + new Vec3(0.2, 0, 0) })] };
        Dictionary<long, Vec3> known = Enumerable.Range(0, 8).ToDictionary(frame => (long)frame, frame => room.Truth(frame).Position + new Vec3(0, frame == 5 ? 1 : 0, 0));

        SurveyResult survey = room.Survey(room.Frames(Frames), new SurveyOptions { KnownPlaces = known }, shifted);

        Assert.All(room.Errors(survey.Site), error => Assert.InRange(error.Metres, 0, 0.035));
        Assert.EndsWith("frame 5", Assert.Single(survey.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_anchor_back_to_front_and_two_swapped_ids_are_named_and_mended()
    {
        AnchorPlan[] anchors = [.. room.Rough.Anchors];
        anchors[2] = anchors[2] with { Axis = anchors[2].Axis * -1 };
        (anchors[1], anchors[5]) = (anchors[5] with { Id = "irs1" }, anchors[1] with { Id = "irs5" });

        SurveyResult survey = room.Survey(room.Frames(Frames), told: room.Rough with { Anchors = anchors });

        Assert.Equal(2, survey.Warnings.Count);
        Assert.Contains(survey.Warnings, warning => warning.StartsWith("'irs2' is mounted back to front", StringComparison.Ordinal));
        Assert.Contains(survey.Warnings, warning => warning.StartsWith("the ids 'irs1' and 'irs5' are swapped", StringComparison.Ordinal));
        Assert.All(room.Errors(survey.Site), error => Assert.InRange(error.Degrees, 0, 1));
    }

    [Fact]
    public void An_anchor_that_is_never_heard_or_is_kept_stays_as_it_was()
    {
        IEnumerable<CapturedFrame> deaf = room.Frames(Frames).Select(frame => Changed(frame, (samples, link) => link == 3 ? null : samples));

        SurveyResult survey = room.Survey(deaf, new SurveyOptions { Keep = new HashSet<int> { 4 } }, room.Rough with { Anchors = [.. room.Rough.Anchors.Take(4), room.Built.Anchors[4], room.Rough.Anchors[5]] });

        Assert.Equal([Outcome.Surveyed, Outcome.NeverHeard, Outcome.Kept], survey.Anchors.Skip(2).Take(3).Select(anchor => anchor.Outcome));
        Assert.Equal([room.Rough.Anchors[3], room.Built.Anchors[4]], survey.Site.Anchors.Skip(3).Take(2));
        Assert.StartsWith("irs3 is left as it was: never heard", Assert.Single(survey.Warnings), StringComparison.Ordinal);
        Assert.InRange(room.Errors(survey.Site)[2].Degrees, 0, 0.5);
    }

    [Fact]
    public void A_terminal_that_stands_still_moves_nothing()
    {
        SurveyResult survey = room.Survey(room.Frames(25, new Truth(new Vec3(4, 3, 1.2), null, new bool[6])));

        Assert.Equal(room.Rough.Anchors, survey.Site.Anchors);
        Assert.Contains("the terminal hardly moved", Assert.Single(survey.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_site_that_is_right_stays_right()
    {
        SurveyResult survey = room.Survey(room.Frames(Frames), told: room.Built);

        Assert.Equal(room.Built.Anchors, survey.Site.Anchors);
        Assert.All(survey.Anchors, anchor => Assert.Equal(Outcome.NoBetter, anchor.Outcome));
    }

    [Fact]
    public void Samples_of_another_codebook_move_nothing()
    {
        SurveyResult survey = room.Survey(room.Frames(25).Select(frame => Changed(frame, (samples, _) => [.. Enumerable.Reverse(samples)])));

        Assert.Equal(room.Rough.Anchors, survey.Site.Anchors);
        Assert.Contains("Check that the codebook", survey.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Conjugated_samples_are_refused_by_name() => Assert.Contains(
        "--conjugate",
        Assert.Throws<InputException>(() => room.Survey(room.Frames(12).Select(frame => Changed(frame, (samples, _) => Array.ConvertAll(samples, Complex.Conjugate))))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void One_walk_also_calibrates_elements_that_are_25_degrees_off()
    {
        var walked = new Walked(Walked.Lines, 16, new Scenario { Impairments = new Impairments { PhaseErrorDeg = 25 } });
        CapturedFrame[] frames = walked.Frames(60);

        SurveyResult survey = walked.Survey(frames, new SurveyOptions { Calibrate = true });

        Assert.All(survey.Site.Anchors, anchor => Assert.Equal(16, anchor.Array.Calibration!.Elements));
        Assert.InRange(survey.Check!.After.MissDeg!.Value, 0, 0.3);
        Assert.InRange(survey.Walk.Average(pose => (pose.Value.Position - walked.Truth(pose.Key).Position).Length), 0, 0.06);
    }

    [Fact]
    public void Large_panels_are_surveyed_but_their_elements_are_left_alone()
    {
        var walked = new Walked(Walked.Panels, 32);

        SurveyResult survey = walked.Survey(walked.Frames(25), new SurveyOptions { Calibrate = true });

        Assert.All(survey.Anchors, anchor => Assert.Equal(Outcome.Surveyed, anchor.Outcome));
        Assert.Contains(survey.Warnings, warning => warning.Contains("over 64: irs1, irs2, irs3, irs4.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_long_capture_is_thinned_evenly()
    {
        SampleSet samples = room.Frames(1)[0].Samples;

        var survey = new SiteSurvey(room.Rough, room.Codebook, Enumerable.Range(0, 12_000).Select(frame => new CapturedFrame(frame, samples)), new SurveyOptions());

        Assert.Equal(3000, survey.Frames);
    }

    [Fact]
    public void The_slopes_are_those_of_the_expected_cosines()
    {
        const double step = 1e-6;
        Layout layout = Layout.Of(Walked.Panels with { Terminal = new ArrayPlan(8) });
        var pose = new TerminalPose(new Vec3(2, 4, 1), new Vec3(1, 2, 2).Unit());
        Vec3 nudge = new Vec3(3, -1, 2) * step;
        (Mount anchor, Mount source) = (layout.Mounts[1], layout.Mounts[0]);
        foreach (int index in Enumerable.Range(0, Angles.Count))
        {
            double Change(Layout moved, TerminalPose at) => (moved.Expected(1, at)[index] - layout.Expected(1, pose)[index]) / step;

            Slopes slopes = layout.SlopesOf(1, pose, index);
            Assert.Equal(Change(layout, pose with { Position = pose.Position + nudge }), slopes.Terminal.Dot(nudge) / step, 1e-4);
            Assert.Equal(Change(layout, pose with { Axis = Mount.Turned(pose.Axis, nudge) }), slopes.TerminalTurn.Dot(nudge) / step, 1e-4);
            Assert.Equal(Change(layout.With(1, anchor with { Position = anchor.Position + nudge }), pose), slopes.Anchor.Dot(nudge) / step, 1e-4);
            Assert.Equal(Change(layout.With(1, anchor with { Axis = Mount.Turned(anchor.Axis, nudge), Up = Mount.Turned(anchor.Up, nudge) }), pose), slopes.AnchorTurn.Dot(nudge) / step, 1e-4);
            Assert.Equal(Change(layout.With(0, source with { Position = source.Position + nudge }), pose), slopes.BaseStation.Dot(nudge) / step, 1e-4);
        }
    }

    private static CapturedFrame Changed(CapturedFrame frame, Func<Complex[], int, Complex[]?> change) =>
        frame with { Samples = frame.Samples with { Links = [.. frame.Samples.Links.Select((samples, link) => change(samples!, link))] } };
}
