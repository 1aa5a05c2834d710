using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>An array playing its codebook. Directions are phase steps between its elements, in turns.</summary>
internal sealed class FloatArray
{
    public const int GridPoints = 64;

    private readonly int elements;
    private readonly float[] weightReals;
    private readonly float[] weightImaginaries;

    public FloatArray(LinearArray array, ArrayCodebook codebook)
    {
        elements = array.Elements;
        int slots = codebook.Slots;
        weightReals = new float[slots * elements];
        weightImaginaries = new float[slots * elements];
        for (int index = 0; index < weightReals.Length; index++)
        {
            int element = index % elements;
            int state = codebook.State(index / elements, element);
            float size = FixedMath.Exp2((16 << 16) + (FixedMath.ToOctaves(array.GainDb(element, state)) / 2)) / (float)Q.One16;
            weightReals[index] = size * FixedMath.Cosine(array.Phase(element, state, codebook.Bits)) / Q.One30;
            weightImaginaries[index] = size * FixedMath.Sine(array.Phase(element, state, codebook.Bits)) / Q.One30;
        }

        for (int point = 0; point < GridPoints; point++)
        {
            GridReals[point] = new float[slots];
            GridImaginaries[point] = new float[slots];
            Respond((float)point / GridPoints, GridReals[point], GridImaginaries[point], new float[slots], new float[slots]);
        }
    }

    public float[][] GridReals { get; } = new float[GridPoints][];

    public float[][] GridImaginaries { get; } = new float[GridPoints][];

    /// <summary>Each slot's response, and its derivative by the phase step.</summary>
    public void Respond(float step, float[] reals, float[] imaginaries, float[] slopeReals, float[] slopeImaginaries)
    {
        float cosine = FloatMath.Cosine(step), sine = FloatMath.Sine(step);
        float[] wr = weightReals, wi = weightImaginaries;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            // Horner's rule, for the polynomial and its derivative together.
            float real = 0, imaginary = 0, slopeReal = 0, slopeImaginary = 0;
            int first = slot * elements;
            for (int index = first + elements - 1; index >= first; index--)
            {
                float turned = (slopeReal * cosine) - (slopeImaginary * sine) + real;
                slopeImaginary = (slopeReal * sine) + (slopeImaginary * cosine) + imaginary;
                slopeReal = turned;
                turned = (real * cosine) - (imaginary * sine) + wr[index];
                imaginary = (real * sine) + (imaginary * cosine) + wi[index];
                real = turned;
            }

            reals[slot] = real;
            imaginaries[slot] = imaginary;
            slopeReals[slot] = -FloatMath.Tau * ((slopeReal * sine) + (slopeImaginary * cosine));
            slopeImaginaries[slot] = FloatMath.Tau * ((slopeReal * cosine) - (slopeImaginary * sine));
        }
    }
}
