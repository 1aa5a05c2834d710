namespace Irs.Core;

/// <summary>With phase every nuisance is linear: a background is a mean for each group, and leakage is one vector.</summary>
internal class PhasorVectorFit : VectorFit
{
    public PhasorVectorFit(Receiver receiver)
        : base(receiver)
    {
    }

    protected override void Reduce(Link link, Nuisance nuisance, int count, LinkFit fit)
    {
        int end = 2 * Receiver.Slots, taken = link.Background != null ? link.Background.Ends.Length : nuisance.AoaQ24 != Fix.None ? 1 : 0;
        if (link.Background == null && taken == 1)
        {
            SampleLeakage(link, nuisance.AoaQ24, Spare);
            Vectors.Normalise(Spare, 0, end);
        }

        for (int row = 0; row < count; row++)
        {
            TakeOut(link, nuisance, Rows[row]);
        }

        Whiten(link, nuisance, count);
        fit.Begin(Vectors.Dot(Rows[Samples], Rows[Samples], 0, end), Receiver.Energies[link.Index], 0, end - 2 - (2 * taken), 1);
    }

    /// <summary>Evens out noise that is not white.</summary>
    protected virtual void Whiten(Link link, Nuisance nuisance, int count)
    {
        // Without a model of the echoes, it is taken to be.
    }

    /// <summary>Takes the background or the leakage out of a vector.</summary>
    protected void TakeOut(Link link, Nuisance nuisance, int[] vector)
    {
        if (link.Background != null)
        {
            Centre(link.Background.Ends, vector);
        }
        else if (nuisance.AoaQ24 != Fix.None)
        {
            Vectors.RemoveComplex(Spare, vector, 0, 2 * Receiver.Slots, Q.One16);
            Receiver.Work.Spent += 60 + (125 * Receiver.Slots);
        }
    }

    protected override long RemoveModel(int count, int end)
    {
        int[] samples = Rows[Samples];
        for (int row = ByAoa; row < count; row++)
        {
            Vectors.RemoveComplex(Rows[Model], Rows[row], 0, end, Q.One16);
        }

        // Turning the residual back by the gain's phase leaves a real gain.
        long along = Vectors.RemoveComplex(Rows[Model], samples, 0, end, Q.One16), gainRe = (int)along, gainIm = (along - gainRe) >> 32;
        long size = FixedMath.SquareRoot((gainRe * gainRe) + (gainIm * gainIm));
        for (int at = 0; size > 0 && at < end; at += 2)
        {
            long real = samples[at], imaginary = samples[at + 1];
            samples[at] = (int)(((real * gainRe) + (imaginary * gainIm)) / size);
            samples[at + 1] = (int)(((imaginary * gainRe) - (real * gainIm)) / size);
        }

        return size;
    }
}
