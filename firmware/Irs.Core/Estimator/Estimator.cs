namespace Irs.Core;

/// <summary>How a frame becomes a fix.</summary>
public enum Method
{
    /// <summary>One fit of position and axis to the samples of all links, with the direct path's leakage removed.</summary>
    Joint,

    /// <summary>Wang and Zhang's: each link alone, then a position from the most reliable angles. It gives no sigma, and does not track.</summary>
    Paper,
}

/// <summary>Turns training frames into fixes. It allocates nothing once built, and serves one thread.</summary>
public sealed class Estimator
{
    private readonly IFixMethod method;
    private readonly Fix fix;
    private readonly int slots;

    public Estimator(Site site, Codebook codebook, Method method, SampleKind kind)
    {
        this.method = method == Method.Paper ? new PaperMethod(site, codebook, kind) : new JointMethod(site, codebook, kind);
        fix = new Fix(site.Links);
        slots = codebook.Slots;
    }

    /// <summary>Whether to start from the last pose, and search only when the links disagree with it.</summary>
    public bool Tracking { get; set; }

    /// <summary>
    /// About the most IL instructions that a fix may take; 0 for no limit. It is counted without a clock, so every runtime stops
    /// at the same point. A fix that runs out has the links that were trained so far, and never a position.
    /// </summary>
    public int WorkLimit { get; set; }

    /// <summary>A <see cref="WorkLimit"/> that lets nearly every frame with a position find it.</summary>
    public static int SuitableWorkLimit(Site site, Codebook codebook, SampleKind kind) => SearchCost.SuitableLimit(new LinkPlan(site, codebook, kind, false));

    /// <summary>The heap that an estimator for this site holds under nanoFramework, a little over rather than under.</summary>
    public static int BytesNeeded(Site site, Codebook codebook, Method method, SampleKind kind) => Footprint.Of(site, codebook, method, kind);

    /// <summary>The fix for a frame. It is overwritten by the next call.</summary>
    public Fix Estimate(Frame frame)
    {
        if (frame.Links != fix.Links || frame.Slots != slots)
        {
            throw new System.ArgumentException("the frame is for another number of links or slots");
        }

        fix.Clear();
        fix.Played = frame.PlayedLinks;
        fix.NextLinks = frame.AllLinks;
        fix.NextSlots = slots;
        method.Estimate(frame, Tracking, WorkLimit, fix);
        return fix;
    }

    /// <summary>Forgets the last pose.</summary>
    public void Reset() => method.Reset();
}
