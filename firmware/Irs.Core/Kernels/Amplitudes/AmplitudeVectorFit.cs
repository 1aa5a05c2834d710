namespace Irs.Core;

/// <summary>
/// Without phase a background or leakage beats with the path. Once <see cref="BeatFit"/> has found the phase of their sum in each
/// slot, only what is in phase with that sum moves an amplitude, and the fit is linear again in real vectors.
/// </summary>
internal sealed class AmplitudeVectorFit : VectorFit
{
    private const int UnitBits = Vectors.UnitBits;

    private readonly BeatFit beat;
    private readonly int[] carrier, phasors, across, wholeFrame = new int[1];

    public AmplitudeVectorFit(Receiver receiver, int groups)
        : base(receiver)
    {
        beat = new BeatFit(receiver.Work, groups);
        carrier = new int[receiver.FullSlots];
        across = new int[receiver.FullSlots];
        phasors = new int[2 * receiver.FullSlots];
    }

    protected override void Reduce(Link link, Nuisance nuisance, int count, LinkFit fit)
    {
        int slots = wholeFrame[0] = Receiver.Slots;
        int[] ends = link.Background == null ? wholeFrame : link.Background.Ends, amplitudes = Rows[Samples];
        bool beats = link.Background != null || nuisance.AoaQ24 != Fix.None;
        for (int slot = 0; slot < slots; slot++)
        {
            amplitudes[slot] = amplitudes[2 * slot];
            carrier[slot] = 1 << 16;
        }

        if (link.Background != null)
        {
            for (int row = Model; row < count; row++)
            {
                Centre(ends, Rows[row]);
            }
        }
        else if (beats)
        {
            ReferToLeakage(link, nuisance.AoaQ24, count);
        }

        System.Array.Copy(amplitudes, across, slots);
        for (int group = 0, start = 0; group < ends.Length; start = ends[group++])
        {
            Vectors.Normalise(carrier, start, ends[group]);
            Vectors.Remove(carrier, across, start, ends[group]);
        }

        int phases = beats ? ends.Length : 0;
        fit.Begin(Vectors.Dot(across, across, 0, slots), Receiver.Energies[link.Index], 0, slots - 1 - ends.Length - phases, phases);
        System.Array.Copy(Rows[Model], Spare, 2 * slots);
        if (beats)
        {
            Vectors.Normalise(Spare, 0, 2 * slots);
            beat.Fit(amplitudes, carrier, Spare, ends, phasors);
        }
        else
        {
            TakePhases(Spare, phasors, across);
        }

        Linearise(ends, count, beats);
        Receiver.Work.Spent += (ends.Length * (650 + (100 * count))) + (slots * (410 + (125 * count)));
    }

    protected override long RemoveModel(int count, int end)
    {
        for (int row = ByAoa; row < count; row++)
        {
            Vectors.Remove(Rows[Model], Rows[row], 0, end);
        }

        return Vectors.Remove(Rows[Model], Rows[Samples], 0, end);
    }

    /// <summary>Splits a complex vector into unit phasors and sizes.</summary>
    private void TakePhases(int[] vector, int[] units, int[] sizes)
    {
        for (int slot = 0; slot < Receiver.Slots; slot++)
        {
            long real = vector[2 * slot], imaginary = vector[(2 * slot) + 1], size = sizes[slot] = (int)FixedMath.Magnitude(real, imaginary) + 1;
            units[2 * slot] = (int)((real << UnitBits) / size);
            units[(2 * slot) + 1] = (int)((imaginary << UnitBits) / size);
        }
    }

    /// <summary>Makes the leakage the carrier, and counts the model's phases from the leakage's.</summary>
    private void ReferToLeakage(Link link, int aoaQ24, int count)
    {
        int end = 2 * Receiver.Slots;
        SampleLeakage(link, aoaQ24, Spare);
        TakePhases(Spare, phasors, carrier);
        Vectors.Normalise(Spare, 0, end);
        for (int row = Model; row < count; row++)
        {
            int[] vector = Rows[row];
            Vectors.RemoveComplex(Spare, vector, 0, end, Q.One16);
            for (int at = 0; at < end; at += 2)
            {
                long real = vector[at], imaginary = vector[at + 1];
                vector[at] = (int)(((real * phasors[at]) + (imaginary * phasors[at + 1])) >> UnitBits);
                vector[at + 1] = (int)(((imaginary * phasors[at]) - (real * phasors[at + 1])) >> UnitBits);
            }
        }

        Receiver.Work.Spent += end * (90 * count);
    }

    /// <summary>Keeps each row's part in phase with the sum, and takes out what a change of the backgrounds could do; with none, that is a constant.</summary>
    private void Linearise(int[] ends, int count, bool beats)
    {
        int slots = Receiver.Slots;
        for (int row = Model; row < count; row++)
        {
            int[] vector = Rows[row];
            for (int slot = 0, at = 0; slot < slots; slot++, at += 2)
            {
                vector[slot] = (int)((((long)vector[at] * phasors[at]) + ((long)vector[at + 1] * phasors[at + 1])) >> UnitBits);
            }
        }

        for (int slot = 0; slot < slots; slot++)
        {
            across[slot] = beats ? (int)((long)carrier[slot] * phasors[(2 * slot) + 1] >> UnitBits) : 0;
            carrier[slot] = beats ? (int)((long)carrier[slot] * phasors[2 * slot] >> UnitBits) : carrier[slot];
        }

        for (int group = 0, start = 0; group < ends.Length; start = ends[group++])
        {
            int end = ends[group];
            Vectors.Normalise(carrier, start, end);
            Vectors.Remove(carrier, across, start, end);
            Vectors.Normalise(across, start, end);
            for (int row = 0; row < count; row++)
            {
                Vectors.Remove(carrier, Rows[row], start, end);
                Vectors.Remove(across, Rows[row], start, end);
            }
        }
    }
}
