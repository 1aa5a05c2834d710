using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>What an array gives in each slot toward one direction, and the slopes of that in the two cosines.</summary>
internal sealed record Response(Complex[] Value, Complex[] AlongSlope, Complex[] AboveSlope);

/// <summary>An array with the codewords that it plays.</summary>
internal sealed class Aperture(ArrayPlan plan, ArrayCodebook codebook)
{
    // Two directions to a beam's width leave a peak at most 1 dB under its top.
    private const int PointsEachBeam = 2;

    private readonly Complex[][] codewords = [.. Enumerable.Range(0, codebook.Slots).Select(slot => plan.Weights(codebook, slot))];

    public ArrayPlan Plan => plan;

    /// <summary>The cosines from the axis that a search tries.</summary>
    public double[] AlongGrid { get; } = Grid(plan.Columns, plan.Spacing);

    public double[] AboveGrid { get; } = Grid(plan.Rows, plan.RowSpacing ?? 1);

    /// <summary>For each slot, the first slot that has the same codeword.</summary>
    public int[] FirstAlike() => [.. codewords.Select(codeword => Array.FindIndex(codewords, other => other.SequenceEqual(codeword)))];

    /// <summary>The curvature is what a curved wavefront multiplies each element by, beyond a flat one; null for none.</summary>
    public Response Toward(double along, double above, Complex[]? curvature)
    {
        (double[] across, double[] upward) = (Offsets(plan.Columns, plan.Spacing), Offsets(plan.Rows, plan.RowSpacing ?? 0));
        Complex[] wave = Wave(Turns(across, along), Turns(upward, above), curvature);
        var response = new Response(new Complex[codewords.Length], new Complex[codewords.Length], new Complex[codewords.Length]);
        for (int slot = 0; slot < codewords.Length; slot++)
        {
            Complex[] weights = codewords[slot];
            for (int row = 0, element = 0; row < upward.Length; row++)
            {
                Complex sum = 0, moment = 0;
                for (int column = 0; column < across.Length; column++, element++)
                {
                    Complex field = weights[element] * wave[element];
                    sum += field;
                    moment += field * across[column];
                }

                response.Value[slot] += sum;
                response.AlongSlope[slot] += Complex.ImaginaryOne * moment;
                response.AboveSlope[slot] += Complex.ImaginaryOne * sum * upward[row];
            }
        }

        return response;
    }

    /// <summary>One slot's response toward every point of the two grids, with the cosine from the axis running fastest.</summary>
    public Complex[] OnGrid(int slot, Complex[]? curvature)
    {
        (double[] across, double[] upward) = (Offsets(plan.Columns, plan.Spacing), Offsets(plan.Rows, plan.RowSpacing ?? 0));
        Complex[][] rows = [.. (curvature is null ? codewords[slot] : Signals.Times(codewords[slot], curvature)).Chunk(plan.Columns)];
        Complex[][] rowSums = [.. AlongGrid.Select(along => Signals.Responses(rows, Turns(across, along)))];
        return [.. AboveGrid.SelectMany(above => Signals.Responses(rowSums, Turns(upward, above)))];
    }

    private static double[] Grid(int elements, double spacing) =>
        elements == 1 ? [0] : [.. Enumerable.Range(-elements, PointsEachBeam * elements).Select(point => point / (spacing * PointsEachBeam * elements))];

    // Each element's distance from the centre, in radians of the carrier.
    private static double[] Offsets(int count, double spacing) => [.. Enumerable.Range(0, count).Select(index => Math.Tau * spacing * (index - ((count - 1) / 2.0)))];

    private static Complex[] Turns(double[] offsets, double cosine) => Array.ConvertAll(offsets, offset => Complex.FromPolarCoordinates(1, offset * cosine));

    private static Complex[] Wave(Complex[] columns, Complex[] rows, Complex[]? curvature)
    {
        var wave = new Complex[columns.Length * rows.Length];
        for (int element = 0; element < wave.Length; element++)
        {
            wave[element] = columns[element % columns.Length] * rows[element / columns.Length] * (curvature?[element] ?? 1);
        }

        return wave;
    }
}
