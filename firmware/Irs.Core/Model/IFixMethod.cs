namespace Irs.Core;

/// <summary>A way from a frame to a fix.</summary>
internal interface IFixMethod
{
    /// <summary>Fills in a cleared fix.</summary>
    void Estimate(Frame frame, bool tracking, int workLimit, Fix fix);

    void Reset();
}
