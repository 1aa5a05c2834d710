using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>What a capture tells about one array.</summary>
/// <param name="Name">An anchor's id, or the terminal's role.</param>
/// <param name="Sightings">The frames in which it was heard; for the terminal, on its most heard link.</param>
/// <param name="UnexplainedBefore">The share of those samples' energy that the site as it was does not explain.</param>
/// <param name="UnexplainedAfter">The same share with the fitted offsets.</param>
/// <param name="UncertaintyDegrees">The likely RMS error of the fitted offsets, at most 90.</param>
/// <param name="Calibrated">The array with its offsets; null when they are too uncertain to use.</param>
public sealed record ArrayFit(string Name, int Sightings, double? UnexplainedBefore, double? UnexplainedAfter, double UncertaintyDegrees, ArrayPlan? Calibrated);

/// <summary>Each element's own phase and gain, fitted to samples that were taken at known angles.</summary>
/// <param name="Site">The site with every array that could be calibrated replaced.</param>
/// <param name="Arrays">Every array of more than one element.</param>
/// <param name="SurfacesWereDim">Whether the base station's offsets spoilt its beam at the surfaces, so that a second capture would fit them better.</param>
public sealed record AirCalibration(SitePlan Site, IReadOnlyList<ArrayFit> Arrays, bool SurfacesWereDim)
{
    /// <summary>Errors of this size cost a beam 0.3 dB.</summary>
    public const double MaxUncertaintyDegrees = 15;

    // The beam has lost half its power.
    private const double SpoiltRadians = Math.PI / 4;

    /// <summary>How often <see cref="Fit"/> reports progress.</summary>
    public static int Steps(IEnumerable<Sighting> sightings) => (2 * sightings.DistinctBy(sighting => sighting.Link).Count()) + 1;

    /// <summary>Says what the fit leaves to be done, and throws if it is of no use.</summary>
    public void Review(Action<string> warn, Action<string> note)
    {
        string advice = $"the fit is uncertain by over {MaxUncertaintyDegrees}°. Check the truth file and the arrays' axes, or record more frames over a wider range of angles";
        string[] left = [.. Arrays.Where(array => array.Calibrated is null).Select(array => array.Name)];
        if (left.Length == Arrays.Count)
        {
            throw new InvalidOperationException(left.Length == 0 ? "every array has one element, so there is nothing to calibrate" : $"no array could be calibrated: {advice}");
        }

        if (left.Length > 0)
        {
            warn($"not calibrated: {string.Join(", ", left)}; {advice}");
        }

        if (SurfacesWereDim)
        {
            note("The base station could not aim at the surfaces in this capture. For their best fit, configure it with the calibrated site, record a walk and run 'irs site survey --calibrate'.");
        }
    }

    public static AirCalibration Fit(SitePlan site, Codebook codebook, SampleKind kind, IEnumerable<Sighting> sightings, Action advance)
    {
        PlayedArray[] arrays =
        [
            .. site.Anchors.Select((anchor, link) => new PlayedArray(anchor.Array, codebook.Anchor(link), site.FeedOf(link))),
            new PlayedArray(site.Terminal, codebook.Terminal, null),
        ];
        var before = new OffsetFit(arrays, kind, sightings.Where(sighting => sighting.Energy > 0), [.. arrays.Select(array => array.Assumed)]);

        var halves = new SplitFit(before, advance);
        OffsetFit after = OffsetSearch.Polish(halves.Best());

        ArrayFit Judge(int index)
        {
            OffsetFit own = after.Through(index);
            string name = index == after.Terminal ? Words.Of(Role.Terminal) : site.Anchors[index].Id;
            int seen = own.Sightings.CountBy(sighting => sighting.Link).Select(link => link.Value).DefaultIfEmpty().Max();
            if (seen == 0)
            {
                return new ArrayFit(name, 0, null, null, 90, null);
            }

            Complex[] offsets = after.Offsets[index];
            double degrees = halves.Predicts(index) ? Math.Min(90, double.RadiansToDegrees(Math.Max(halves.Disagreement(index, offsets), own.StandardError(index)))) : 90;
            return new ArrayFit(name, seen, before.Through(index).Unexplained, own.Unexplained, degrees, degrees <= MaxUncertaintyDegrees ? arrays[index].WithOffsets(offsets) : null);
        }

        ArrayFit?[] fits = [.. arrays.Select((array, index) => array.Plan.Elements > 1 ? Judge(index) : null)];
        ArrayPlan Best(int index) => fits[index]?.Calibrated ?? arrays[index].Plan;

        advance();
        int direct = site.BaseStation;
        return new AirCalibration(
            site with { Anchors = [.. site.Anchors.Select((anchor, link) => anchor with { Array = Best(link) })], Terminal = Best(after.Terminal) },
            [.. fits.OfType<ArrayFit>()],
            site.Anchors.Count > 1 && fits[direct]?.Calibrated is not null && after.Offsets[direct].AngleTo(before.Offsets[direct]) > SpoiltRadians);
    }
}
