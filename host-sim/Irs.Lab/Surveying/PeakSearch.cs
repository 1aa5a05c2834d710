using System.Numerics;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Tries every direction of a link on a grid. The anchor's responses are tabled once, and serve all frames.</summary>
internal sealed class PeakSearch
{
    private readonly LinkModel model;
    private readonly int cells;
    private readonly Complex[][] terminal;

    // By part, slot and cell. A direction's score is the sum over the parts of a correlation squared.
    private readonly float[][][] tables;

    // By the terminal's cosine and cell: one over the energy of the model.
    private readonly float[][] scales;

    public PeakSearch(LinkModel model, Complex[]? curvature)
    {
        this.model = model;
        terminal = [.. model.Terminal.AlongGrid.Select(arrival => model.Terminal.Toward(arrival, 0, null).Value)];
        Complex[][] bySlot = [.. Enumerable.Range(0, model.Slots).Select(slot => model.Anchor.OnGrid(slot, curvature))];
        cells = bySlot[0].Length;
        Complex[][] byCell = [.. Enumerable.Range(0, cells).Select(cell => Array.ConvertAll(bySlot, slot => slot[cell]))];
        double[][][] parts = [.. byCell.Select(Parts)];
        tables = [.. parts[0].Select((_, part) => Enumerable.Range(0, model.Slots).Select(slot => Padded(cell => parts[cell][part][slot])).ToArray())];
        double[][] powers = [.. byCell.Select(responses => Array.ConvertAll(model.IsCoherent ? model.WithoutBackground(responses, null) : responses, Signals.Power))];
        scales = [.. terminal.Select(responses => Array.ConvertAll(responses, Signals.Power)).Select(own => Padded(cell => Beats ? 1 : 1 / (1e-9 + Rows.Dot(own, powers[cell]))))];
    }

    // Without phase, a horn hears the background beat with the path: |b + g·m|² is linear in 1, Re m, Im m and |m|².
    private bool Beats => !model.IsCoherent && model.HasBackground && model.Periods.Arrival == 0;

    /// <summary>The best directions, each more than a grid step from the better ones.</summary>
    public List<Angles> Best(Complex[] samples, Complex[]? leak, int count)
    {
        Complex[] signal = model.IsCoherent ? model.WithoutBackground(samples, leak) : samples;
        double size = Math.Sqrt(Signals.Energy(signal));
        var best = new PriorityQueue<(int Arrival, int Cell), float>();
        for (int arrival = 0; arrival < terminal.Length && size > 0; arrival++)
        {
            float[] scores = Scores(signal, 1 / size, arrival);
            for (int cell = 0; cell < cells; cell++)
            {
                // A peak has up to eight strong neighbours, which are dropped below.
                if (best.Count < 8 * count)
                {
                    best.Enqueue((arrival, cell), scores[cell]);
                }
                else
                {
                    best.EnqueueDequeue((arrival, cell), scores[cell]);
                }
            }
        }

        (double[] along, double[] above, double[] arrivals) = (model.Anchor.AlongGrid, model.Anchor.AboveGrid, model.Terminal.AlongGrid);
        int[] points = [along.Length, above.Length, arrivals.Length];
        bool AreNeighbours(Angles one, Angles other) =>
            one.Minus(other, model.Periods) is var apart && Enumerable.Range(0, Angles.Count).All(index => Math.Abs(apart[index]) <= 1.5 * model.Periods[index] / points[index]);

        List<Angles> peaks = [];
        foreach (((int arrival, int cell), _) in best.UnorderedItems.OrderByDescending(item => item.Priority))
        {
            var angles = new Angles(along[cell % along.Length], above[cell / along.Length], arrivals[arrival]);
            if (peaks.Count < count && !peaks.Exists(peak => AreNeighbours(peak, angles)))
            {
                peaks.Add(angles);
            }
        }

        return peaks;
    }

    private static void AddMultiple(float[] sums, float[] row, double factor)
    {
        for (int cell = 0; cell < sums.Length; cell += Vector<float>.Count)
        {
            (new Vector<float>(sums, cell) + (new Vector<float>(row, cell) * (float)factor)).CopyTo(sums, cell);
        }
    }

    private double[][] Parts(Complex[] responses)
    {
        double[] Each(Converter<Complex, double> part) => Array.ConvertAll(responses, part);

        return model.IsCoherent ? [Each(value => value.Real), Each(value => value.Imaginary)]
            : Beats ? Rows.Orthonormal(Each(value => value.Real), Each(value => value.Imaginary), Each(Signals.Power))
            : [Each(value => value.Magnitude)];
    }

    private float[] Padded(Func<int, double> value) =>
        [.. Enumerable.Range(0, (cells + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count).Select(cell => cell < cells ? (float)value(cell) : 0)];

    private float[] Scores(Complex[] signal, double scale, int arrival)
    {
        float[][] sums = [.. tables.Select(_ => new float[scales[0].Length])];
        for (int slot = 0; slot < signal.Length; slot++)
        {
            Complex sample = signal[slot] * scale, own = terminal[arrival][slot];
            if (model.IsCoherent)
            {
                Complex factor = Complex.Conjugate(sample) * own;
                AddMultiple(sums[0], tables[0][slot], factor.Real);
                AddMultiple(sums[0], tables[1][slot], -factor.Imaginary);
                AddMultiple(sums[1], tables[0][slot], factor.Imaginary);
                AddMultiple(sums[1], tables[1][slot], factor.Real);
                continue;
            }

            for (int part = 0; part < sums.Length; part++)
            {
                AddMultiple(sums[part], tables[part][slot], sample.Real * (Beats ? sample.Real : own.Magnitude));
            }
        }

        var scores = new float[cells];
        foreach (float[] part in sums)
        {
            for (int cell = 0; cell < cells; cell++)
            {
                scores[cell] += part[cell] * part[cell] * scales[arrival][cell];
            }
        }

        return scores;
    }
}
