namespace Irs.Core;

/// <summary>
/// The general fit, for any response and any nuisance. It lays out the samples, the model and the model's three slopes as
/// <see cref="Vectors"/>, lets the kind of measurement take the nuisance out of all five, and reads the fit off what is left.
/// </summary>
internal abstract class VectorFit : LinkFitter
{
    /// <summary>Places in <see cref="Rows"/>. The slopes by <c>aod</c> and <c>aod2</c> follow that by <c>aoa</c>.</summary>
    protected const int Samples = 0, Model = 1, ByAoa = 2;

    /// <summary>The five vectors, with the slots in the order of their background's groups. The model has an RMS of 2^16.</summary>
    protected readonly int[][] Rows = new int[5][];

    /// <summary>Room for one more.</summary>
    protected readonly int[] Spare;

    private readonly int[] terminalValues, terminalSlopes, values, slopes, rowSlopes;

    protected VectorFit(Receiver receiver)
        : base(receiver)
    {
        int length = 2 * receiver.FullSlots;
        for (int row = 0; row < Rows.Length; row++)
        {
            Rows[row] = new int[length];
        }

        Spare = new int[length];
        terminalValues = new int[length];
        terminalSlopes = new int[length];
        values = new int[length];
        slopes = new int[length];
        rowSlopes = new int[length];
    }

    public override void Fit(Link link, Direction at, Nuisance nuisance, bool slopes, LinkFit fit)
    {
        int count = link.Response.Rows == null ? 4 : 5, end = Receiver.Slots * Receiver.Measurement.Parts;
        LayOut(link, at, count);
        Reduce(link, nuisance, count, fit);

        // What is left is a linear fit with a real, positive gain.
        int[] residual = Rows[Samples], model = Rows[Model];
        long length = Vectors.Normalise(model, 0, end), along = RemoveModel(count, end), left = Vectors.Dot(residual, residual, 0, end);
        long floor = (Receiver.Energies[link.Index] >> LinkFit.ResidualFloorBits) + 1, explained = fit.Energy - floor - left;
        Receiver.Work.Spent += 1_300 + (end * ((62 * count) + 150));
        fit.ModelEnergy = length * length < LinkFit.LeastModelEnergy ? LinkFit.LeastModelEnergy : length * length;
        if (length * length < LinkFit.LeastModelEnergy || along <= 0 || explained <= 0)
        {
            return;
        }

        // A measurement that is not linear explains more or less than this gain does, so the model is rescaled to keep the gain.
        long root = FixedMath.SquareRoot(explained) + 1, rescaled = FixedMath.Limit(length * root / along, 1 << 30) + (1 << 8);
        fit.Explained = explained;
        fit.ModelEnergy = rescaled * rescaled;
        long slopeScale = (rescaled * root >> 16) + 1, curvatureScale = fit.ModelEnergy >> 16;
        fit.SlopeAoa = Ratio(ByAoa, Samples, end, slopeScale, LinkFit.SteepestSlope);
        fit.SlopeAod = Ratio(ByAoa + 1, Samples, end, slopeScale, LinkFit.SteepestSlope);
        fit.CurvatureAoa = Ratio(ByAoa, ByAoa, end, curvatureScale, LinkFit.SteepestCurvature);
        fit.CurvatureAod = Ratio(ByAoa + 1, ByAoa + 1, end, curvatureScale, LinkFit.SteepestCurvature);
        fit.CrossAoaAod = Ratio(ByAoa, ByAoa + 1, end, curvatureScale, LinkFit.SteepestCurvature);
        if (count == 5)
        {
            fit.SlopeAod2 = Ratio(ByAoa + 2, Samples, end, slopeScale, LinkFit.SteepestSlope);
            fit.CurvatureAod2 = Ratio(ByAoa + 2, ByAoa + 2, end, curvatureScale, LinkFit.SteepestCurvature);
            fit.CrossAoaAod2 = Ratio(ByAoa, ByAoa + 2, end, curvatureScale, LinkFit.SteepestCurvature);
            fit.CrossAodAod2 = Ratio(ByAoa + 1, ByAoa + 2, end, curvatureScale, LinkFit.SteepestCurvature);
        }
    }

    /// <summary>Takes the nuisance out of the first <paramref name="count"/> rows, and begins the fit with the energy that the nuisance alone leaves.</summary>
    protected abstract void Reduce(Link link, Nuisance nuisance, int count, LinkFit fit);

    /// <summary>Takes the model, now of unit length, out of the other rows, and returns how much of it the samples held.</summary>
    protected abstract long RemoveModel(int count, int end);

    /// <summary>Writes the response of one path, through the link's anchor or past it, in the order of the rows.</summary>
    protected void SamplePath(Link link, Direction path, bool throughAnchor, int[] vector)
    {
        SampleTerminal(path.AoaQ24);
        if (throughAnchor)
        {
            Receiver.Work.Spent += link.Response.Sample(link, path, Receiver.Slots, values, slopes, rowSlopes);
        }

        Multiply(link, terminalValues, throughAnchor ? values : null, vector);
    }

    /// <summary>Writes the terminal's responses at the cosine that a link's leakage comes from.</summary>
    protected void SampleLeakage(Link link, int aoaQ24, int[] vector)
    {
        SampleTerminal(aoaQ24);
        Multiply(link, terminalValues, null, vector);
    }

    /// <summary>Takes each group's mean out of a complex vector.</summary>
    protected void Centre(int[] ends, int[] vector)
    {
        for (int group = 0, start = 0; group < ends.Length; start = 2 * ends[group++])
        {
            int end = 2 * ends[group];
            long sumRe = 0, sumIm = 0;
            for (int at = start; at < end; at += 2)
            {
                sumRe += vector[at];
                sumIm += vector[at + 1];
            }

            int meanRe = (int)(2 * sumRe / (end - start)), meanIm = (int)(2 * sumIm / (end - start));
            for (int at = start; at < end; at += 2)
            {
                vector[at] -= meanRe;
                vector[at + 1] -= meanIm;
            }
        }

        Receiver.Work.Spent += (55 * ends.Length) + (50 * Receiver.Slots);
    }

    private void SampleTerminal(int aoaQ24) =>
        Receiver.Work.Spent += Receiver.Terminal.SampleWithSlopes(Receiver.Terminal.Columns.Step(aoaQ24), Receiver.Slots, terminalValues, terminalSlopes);

    private void LayOut(Link link, Direction at, int count)
    {
        SamplePath(link, at, true, Rows[Model]);
        Multiply(link, terminalSlopes, values, Rows[ByAoa]);
        Multiply(link, terminalValues, slopes, Rows[ByAoa + 1]);
        if (count == 5)
        {
            Multiply(link, terminalValues, rowSlopes, Rows[ByAoa + 2]);
        }

        int[] samples = Rows[Samples];
        for (int place = 0; place < Receiver.Slots; place++)
        {
            int slot = link.Background == null ? place : link.Background.Order[place];
            samples[2 * place] = Receiver.Real(link, slot);
            samples[(2 * place) + 1] = Receiver.Imaginary(link, slot);
        }
    }

    /// <summary>The slot-by-slot product of two responses. A missing one counts as a constant.</summary>
    private void Multiply(Link link, int[] terminal, int[]? anchor, int[] product)
    {
        int[]? order = link.Background?.Order;
        for (int place = 0, slots = Receiver.Slots; place < slots; place++)
        {
            int at = 2 * (order == null ? place : order[place]);
            long tRe = terminal[at], tIm = terminal[at + 1], sRe = anchor == null ? 1 << 12 : anchor[at], sIm = anchor == null ? 0 : anchor[at + 1];
            product[2 * place] = (int)(((tRe * sRe) - (tIm * sIm)) >> 8);
            product[(2 * place) + 1] = (int)(((tRe * sIm) + (tIm * sRe)) >> 8);
        }

        Receiver.Work.Spent += 30 + (90 * Receiver.Slots);
    }

    private int Ratio(int row, int other, int end, long scale, long most) => (int)FixedMath.Limit(Vectors.Dot(Rows[row], Rows[other], 0, end) / scale, most);
}
