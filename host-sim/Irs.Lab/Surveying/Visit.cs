using System.Numerics;
using Irs.Client;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>One frame of the walk: its samples, the directions that they show, and where the terminal is thought to have been.</summary>
internal sealed class Visit(CapturedFrame frame, Vec3? knownPlace)
{
    public CapturedFrame Frame => frame;

    /// <summary>Where the user says that the terminal was.</summary>
    public Vec3? KnownPlace => knownPlace;

    /// <summary>For each link, what a search of all directions found, the best first.</summary>
    public Peak[][] Found { get; } = [.. frame.Samples.Links.Select(_ => Array.Empty<Peak>())];

    /// <summary>The same, with what a closer look in the expected direction added.</summary>
    public Peak[][] Peaks { get; } = [.. frame.Samples.Links.Select(_ => Array.Empty<Peak>())];

    public TerminalPose? Pose { get; set; }

    /// <summary>How much the paths that were found explain of the samples.</summary>
    public double ClearEvidence => Found.Where((_, link) => IsClear(link)).Sum(peaks => peaks[0].Evidence);

    public Visit Conjugate() => new(frame with { Samples = frame.Samples with { Links = [.. frame.Samples.Links.Select(link => link?.Select(Complex.Conjugate).ToArray())] } }, null);

    /// <summary>Whether the search found a path on a link, and not just noise.</summary>
    public bool IsClear(int link) => Found[link].Sum(peak => peak.Odds) > 1;
}
