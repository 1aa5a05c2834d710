namespace Irs.Core;

/// <summary>Compares a link's samples with the model of one path, whose gain it solves for.</summary>
internal abstract class LinkFitter
{
    protected readonly Receiver Receiver;

    protected LinkFitter(Receiver receiver) => Receiver = receiver;

    /// <summary>Fits a heard link. Without <paramref name="slopes"/>, slopes and curvatures may be left at zero.</summary>
    public abstract void Fit(Link link, Direction at, Nuisance nuisance, bool slopes, LinkFit fit);
}
