using Irs.Core;

namespace Irs.Tests.Firmware.Lane;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds one input's results.</summary>
internal static class MathsScript
{
    public static string[] Run()
    {
        int[] edges = { 0, 1, -1, 2, 255, 65535, 65536, Q.One24, -Q.One24, Q.QuarterTurn, -Q.QuarterTurn, int.MaxValue, int.MinValue, int.MinValue + 1 };
        string[] lines = new string[1000];
        long state = 1;
        for (int index = 0; index < lines.Length; index++)
        {
            state = (state * 6364136223846793005L) + 1442695040888963407L;
            int narrow = index < edges.Length ? edges[index] : (int)(state >> 32) >> (index % 24);
            long wide = (state & ((1L << 62) - 1)) >> (index % 62);
            lines[index] = Elementary(narrow, wide) + Geometry(narrow, (int)state) + Codewords(narrow, 1 + (index % 8));
        }

        return lines;
    }

    private static string Elementary(int narrow, long wide) =>
        "maths " + narrow + " " + wide + ": " + FixedMath.Sine(narrow) + " " + FixedMath.Cosine(narrow) + " " + FixedMath.SquareRoot(wide)
        + " " + FixedMath.Log2(wide) + " " + FixedMath.Exp2(narrow >> 9) + " " + FixedMath.BitLength(wide)
        + " " + FixedMath.ToDecibels(narrow >> 3) + " " + FixedMath.ToOctaves(narrow);

    private static string Geometry(int first, int second)
    {
        var anchor = new Anchor(Role.Surface, new Vector(second >> 8, first >> 8, -Q.One16), new Vector(first, second | 1, -3), new LinearArray(1, Q.One16, null));
        return " axis " + anchor.AxisQ24.X + " " + anchor.AxisQ24.Y + " cosine " + anchor.CosineToward(new Vector(first >> 10, -Q.One24, second >> 12));
    }

    private static string Codewords(int value, int bits)
    {
        byte[] states = new byte[5];
        Beams.Steer(new LinearArray(states.Length, 35000, null), bits, value >> 7, states);
        var random = ArrayCodebook.Random(value, Role.Surface, 4, states.Length, bits);
        string text = " states";
        for (int element = 0; element < states.Length; element++)
        {
            text += " " + states[element] + "/" + random.State(3, element);
        }

        return text;
    }
}
