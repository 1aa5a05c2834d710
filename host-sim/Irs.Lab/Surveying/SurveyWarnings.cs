using Irs.Host.Calibrating.OverTheAir;
using Irs.IO;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>What a survey could not determine, and what to do about it, each as a clause.</summary>
internal static class SurveyWarnings
{
    // A known place that is off by so many times its doubt was mistyped, or belongs to another frame.
    private const double WrongPlace = 10;

    public static IEnumerable<string> OfAnchors(IReadOnlyList<AnchorSurvey> anchors)
    {
        bool none = anchors.All(anchor => anchor.Outcome != Outcome.Surveyed);
        const string whole = "Check that the codebook is the one that was played, and calibrate arrays whose cables differ in length";
        foreach (IGrouping<Outcome, AnchorSurvey> group in anchors.Where(anchor => anchor.Outcome is not (Outcome.Surveyed or Outcome.Kept)).GroupBy(anchor => anchor.Outcome))
        {
            string cause = group.Key switch
            {
                Outcome.NeverHeard => $"never heard, or in too few frames. {(none ? whole : "Check that it plays its codewords, and walk where it can be seen")}",
                Outcome.TooFewLinks => "too few anchors were heard at once to check one another. Give the terminal's places with --known",
                Outcome.Disagrees => $"heard, but from directions that fit no place near its own. {(none ? whole : "Measure it again, or raise --position-doubt and --axis-doubt")}",
                Outcome.OneDirection => "the terminal hardly moved, as seen from there. Carry it through the whole room",
                _ => "the frames that were left out fit no better with a change, so the site is as right as this walk can show",
            };
            yield return $"{UserText.List(group.Select(anchor => anchor.Id))} {(group.Count() == 1 ? "is left as it was" : "are left as they were")}: {cause}";
        }
    }

    /// <summary>What the walk says little of stays near the rough figure, and keeps much of its doubt.</summary>
    public static IEnumerable<string> OfWeakTurns(IEnumerable<AnchorSurvey> anchors)
    {
        string[] weak = [.. anchors.Select(anchor => anchor.Id)];
        if (weak.Length > 0)
        {
            yield return $"the walk shows only in part how {UserText.List(weak)} {(weak.Length == 1 ? "is" : "are")} turned, and the rest stays as it was. Cover more of the room, at several heights";
        }
    }

    public static IEnumerable<string> OfKnownPlaces(SurveyOptions options, HashSet<long> captured, IReadOnlyDictionary<long, Truth> walk)
    {
        long[] known = [.. options.KnownPlaces.Keys.Where(captured.Contains).Order()];
        long[] unused = [.. known.Where(frame => !walk.TryGetValue(frame, out Truth? found) || (found.Position - options.KnownPlaces[frame]).Length > WrongPlace * options.KnownDoubt)];
        if (known.Length == 0 && options.KnownPlaces.Count > 0)
        {
            yield return "none of the known places is for a frame of the capture";
        }

        if (unused.Length > 0)
        {
            yield return $"{unused.Length} of the {known.Length} known places do not agree with their frames' links, and count for little: frame {UserText.List(unused.Select(frame => $"{frame}"))}";
        }
    }

    public static IEnumerable<string> OfCalibration(IReadOnlyList<ArrayFit> arrays, SitePlan site)
    {
        HashSet<string> large = [.. site.Anchors.Where(anchor => anchor.Array.Elements > SiteSurvey.MostCalibrated).Select(anchor => anchor.Id)];
        return arrays.Where(array => array.Calibrated is null).GroupBy(array => large.Contains(array.Name), array => array.Name).Select(group => group.Key
            ? $"a walk does not calibrate the single elements of a panel that has over {SiteSurvey.MostCalibrated}: {UserText.List(group)}. If they need it, use 'irs calibrate air'"
            : $"the walk does not determine the elements of {UserText.List(group)}");
    }
}
