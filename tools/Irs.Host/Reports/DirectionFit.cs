using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Reports;

/// <summary>
/// How much of one link's samples a terminal in each direction from a panel would explain, from 0 to 1, once the background is taken out.
/// It is worked out anew in double precision, so the estimator's answer can be held against it.
/// </summary>
internal sealed class DirectionFit
{
    private readonly ArrayPlan panel;
    private readonly Complex[][] codewords;
    private readonly Complex[] terminal;
    private readonly Complex[] heard;
    private readonly Background? background;
    private readonly bool coherent;

    /// <summary>The terminal's angle and the wavefront's curvature are those that were found, so that only the direction varies.</summary>
    public DirectionFit(SitePlan site, Codebook codebook, int link, SampleKind kind, Complex[] samples, LinkRecord found)
    {
        panel = site.Anchors[link].Array;
        coherent = kind == SampleKind.Coherent;
        var focus = new Bearing(found.Aod ?? 0, found.Aod2 ?? 0, site.Range(found.Focus ?? double.PositiveInfinity));
        Complex[] rest = Signals.Times(site.Steering(link, focus), panel.Steering(-focus.Cosine, -focus.UpCosine));
        codewords = [.. Enumerable.Range(0, codebook.Slots).Select(slot => Signals.Times(panel.Weights(codebook.Anchor(link), slot), rest))];
        terminal = [.. Enumerable.Range(0, codebook.Slots).Select(slot => site.Terminal.Response(site.Terminal.Weights(codebook.Terminal, slot), found.Aoa ?? 0))];
        background = link == site.BaseStation ? null : Background.Of(codebook.Terminal);
        heard = Clean(coherent ? samples : Array.ConvertAll(samples, sample => sample * sample));
    }

    /// <summary>The fits at one cosine from the panel's up, for each of many from its axis.</summary>
    public double[] Along(double upCosine, double[] cosines)
    {
        // Summing each column first leaves a line, which makes a fine grid cheap even for the largest panel.
        Complex[] rising = panel.Steering(0, upCosine);
        Complex[][] lines = Array.ConvertAll(codewords, codeword =>
        {
            var line = new Complex[panel.Columns];
            for (int element = 0; element < codeword.Length; element++)
            {
                line[element % line.Length] += codeword[element] * rising[element];
            }

            return line;
        });
        ArrayPlan row = panel.Lines().Row;
        return Array.ConvertAll(cosines, cosine => Share(Signals.Times(terminal, Signals.Responses(lines, row.Steering(cosine)))));
    }

    private Complex[] Clean(Complex[] values) => background?.Remove(values) ?? values;

    // Without phase the background b beats with the model m, and |b + g·m|² is linear in Re m, Im m and |m|².
    private double Share(Complex[] model)
    {
        Complex[] Part(Func<Complex, double> of) => Array.ConvertAll(model, value => new Complex(of(value), 0));

        Complex[][] parts = coherent ? [model]
            : background is { IsFitted: true } ? [Part(Signals.Power), Part(value => value.Real), Part(value => value.Imaginary)]
            : [Part(Signals.Power)];
        Complex[] left = heard;
        List<Complex[]> used = [];
        foreach (Complex[] part in parts)
        {
            used.Add(used.Aggregate(Clean(part), (fresh, earlier) => Signals.Residual(earlier, fresh)));
            left = Signals.Residual(used[^1], left);
        }

        return Signals.Energy(heard) is > 0 and var energy ? 1 - (Signals.Energy(left) / energy) : 0;
    }
}
