using Irs.Client;
using Irs.IO;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>A capture joined to its truth file.</summary>
/// <param name="Sightings">The links of the frames that are used.</param>
/// <param name="Frames">How many frames are used.</param>
public sealed record Survey(IReadOnlyList<Sighting> Sightings, int Frames)
{
    private const int MaxFrames = 1000;
    private const int MaxSamples = 500_000;

    /// <summary>A long capture is thinned to a fair sample of its frames, so that time and memory stay bounded.</summary>
    public static Survey Read(IEnumerable<CapturedFrame> capture, string truthPath, SitePlan site, int slots, Action<string> warn)
    {
        TruthFile truth = TruthFile.Read(truthPath, site);
        int most = Math.Min(MaxFrames, MaxSamples / (site.Anchors.Count * slots));
        var kept = new List<Sighting[]>();
        var random = new Random(1);
        long usable = 0, unknown = 0;
        foreach (CapturedFrame frame in capture)
        {
            if (Sight(site, frame, truth) is not { } sightings)
            {
                unknown++;
            }
            else if (usable++ < most)
            {
                kept.Add(sightings);
            }
            else if (random.NextInt64(usable) is var place && place < most)
            {
                kept[(int)place] = sightings;
            }
        }

        if (usable == 0)
        {
            throw new InputException(truthPath, null, LacksSecondAngle(site, truth) ? "does not give a panel's second angle; add the column aod2"
                : site.Terminal.Elements == 1 || HasTerminalAngles(truth) ? "has none of the capture's frames"
                : "does not say how the terminal was turned; add the columns axis_x, axis_y and axis_z beside a position, or aoa beside aod");
        }

        if (unknown > 0)
        {
            warn($"{truthPath} lacks the position, axis or angles of {UserText.Count(unknown, "frame")} of the capture, which the fit leaves out");
        }

        return new Survey([.. kept.SelectMany(sightings => sightings)], kept.Count);
    }

    private static bool LacksSecondAngle(SitePlan site, TruthFile truth) =>
        truth.Angles.Values.SelectMany(angles => angles).Any(angle => angle.Aod2 is null && site.Anchors[angle.Link].Array.Rows > 1);

    private static bool HasTerminalAngles(TruthFile truth) =>
        truth.Poses.Values.Any(pose => pose.Axis is not null) || truth.Angles.Values.Any(angles => angles.Any(angle => angle.Aoa is not null));

    private static Sighting[]? Sight(SitePlan site, CapturedFrame frame, TruthFile truth)
    {
        bool plainAntenna = site.Terminal.Elements == 1;
        if (truth.Poses.TryGetValue(frame.Number, out Truth? pose))
        {
            return plainAntenna || pose.Axis is not null ? [.. Sighting.Of(site, frame.Samples, pose)] : null;
        }

        LinkAngle[] known = [.. truth.Angles.GetValueOrDefault(frame.Number, []).Where(angle =>
            (plainAntenna || angle.Aoa is not null) && (angle.Aod2 is not null || site.Anchors[angle.Link].Array.Rows == 1))];
        Bearing? directAoa = (plainAntenna ? 0 : known.FirstOrDefault(angle => angle.Link == site.BaseStation)?.Aoa) is { } cosine ? new Bearing(cosine, 0) : null;
        return known.Length == 0 ? null :
        [
            .. from angle in known
               let samples = frame.Samples.Links[angle.Link]
               where samples is not null
               select new Sighting(angle.Link, samples, new Bearing(angle.Aod, angle.Aod2 ?? 0), new Bearing(angle.Aoa ?? 0, 0), angle.Link == site.BaseStation ? null : directAoa),
        ];
    }
}
