using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>What one link's samples are made of: a path through both arrays and, on a surface's link, a background that its codewords do not change.</summary>
internal sealed class LinkModel
{
    public LinkModel(SitePlan site, Codebook codebook, int link, SampleKind kind)
    {
        (Anchor, Terminal) = (new Aperture(site.Anchors[link].Array, codebook.Anchor(link)), new Aperture(site.Terminal, codebook.Terminal));
        (IsCoherent, HasBackground, Slots) = (kind == SampleKind.Coherent, link != site.BaseStation, codebook.Slots);
        Periods = Angles.PeriodsOf(Anchor.Plan, Terminal.Plan);
        Held = [.. Terminal.FirstAlike().Index().GroupBy(slot => slot.Item, slot => slot.Index).Select(group => group.ToArray())];
        Groups = IsCoherent && HasBackground && 2 * Held.Length <= Slots ? Held : [];
    }

    public Aperture Anchor { get; }

    public Aperture Terminal { get; }

    public bool IsCoherent { get; }

    public bool HasBackground { get; }

    public int Slots { get; }

    public Angles Periods { get; }

    /// <summary>The slots, grouped by the terminal's codeword. Those of a group share one background.</summary>
    public int[][] Held { get; }

    /// <summary>The groups whose mean is taken off the samples. There are none where the terminal does not repeat its codewords, or there is no phase.</summary>
    public int[][] Groups { get; }

    /// <summary>The evidence that noise alone passes in about one search of twenty.</summary>
    public double NoiseEvidence => 4 + Math.Log((double)Anchor.AlongGrid.Length * Anchor.AboveGrid.Length * Terminal.AlongGrid.Length);

    /// <summary>The background's shape where the groups do not take it out: the direct path as the terminal hears it, if its angle is known.</summary>
    public Complex[]? Leak(double? directArrival) =>
        !HasBackground || Groups.Length > 0 || (directArrival is null && Periods.Arrival != 0) ? null : Terminal.Toward(directArrival ?? 0, 0, null).Value;

    /// <summary>Samples with phase, less whatever a background could explain of them.</summary>
    public Complex[] WithoutBackground(Complex[] signal, Complex[]? leak)
    {
        Complex[] rest = leak is null ? [.. signal] : Signals.Residual(leak, signal);
        foreach (int[] group in Groups)
        {
            Complex sum = 0;
            Array.ForEach(group, slot => sum += signal[slot]);
            Array.ForEach(group, slot => rest[slot] -= sum / group.Length);
        }

        return rest;
    }
}
