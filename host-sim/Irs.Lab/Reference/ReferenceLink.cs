using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>A link's two cosines: at the terminal, and at the anchor.</summary>
internal readonly record struct Angles(double Aoa, double Aod)
{
    /// <summary>The angles of a terminal in this pose.</summary>
    public static Angles Of(AnchorPlan anchor, Vec3 position, Vec3 axis) => new(axis.CosineTo(anchor.Position - position), anchor.CosineToward(position));
}

/// <summary>A symmetric 2 × 2 matrix over a link's two cosines.</summary>
internal readonly record struct AngleMatrix(double Aoa, double Cross, double Aod)
{
    /// <summary>The inverse. A cosine that the samples say nothing of, as at a one-element array, is left out and gets zeros.</summary>
    public AngleMatrix Inverse()
    {
        double determinant = (Aoa * Aod) - (Cross * Cross);
        return determinant > 0
            ? new AngleMatrix(Aod / determinant, -Cross / determinant, Aoa / determinant)
            : new AngleMatrix(Aoa > 0 ? 1 / Aoa : 0, 0, Aod > 0 ? 1 / Aod : 0);
    }
}

/// <summary>How a link's samples change with its cosines, apart from what a change of its complex gain could do as well.</summary>
internal sealed record Tangents(Complex[] Signature, Complex[] Aoa, Complex[] Aod)
{
    public AngleMatrix Normal => new(Signals.Energy(Aoa), Signals.Inner(Aoa, Aod).Real, Signals.Energy(Aod));
}

/// <summary>The paper's model of one link: its samples are one complex gain times the signature R_T(aoa) · R_A(aod).</summary>
internal sealed class ReferenceLink(SitePlan site, Codebook codebook, int link)
{
    public ArrayResponses Terminal { get; } = new(site.Terminal, codebook.Terminal);

    public ArrayResponses Anchor { get; } = new(site.Anchors[link].Array, codebook.Anchor(link), site.FeedOf(link));

    /// <summary>Null on the direct link, which has none.</summary>
    public Background? Background { get; } = link == site.BaseStation ? null : Background.Of(codebook.Terminal);

    public Complex[] Signature(Angles angles) => Signals.Times(Terminal.At(angles.Aoa), Anchor.At(angles.Aod));

    public Tangents Linearise(Angles angles)
    {
        Complex[] terminal = Terminal.At(angles.Aoa);
        Complex[] anchor = Anchor.At(angles.Aod);
        Complex[] signature = Signals.Times(terminal, anchor);
        return new Tangents(
            signature,
            Signals.Residual(signature, Signals.Times(Terminal.SlopeAt(angles.Aoa), anchor)),
            Signals.Residual(signature, Signals.Times(terminal, Anchor.SlopeAt(angles.Aod))));
    }
}
