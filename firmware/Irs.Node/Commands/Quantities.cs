using Irs.Core;

namespace Irs.Node;

/// <summary>The kinds of number in beams, feedback and fixes, any of which may be unknown. They are built once, so a frame allocates none.</summary>
internal static class Quantities
{
    public static readonly RealField Cosine = RealField.Q24(1);
    public static readonly RealField Decibels = RealField.Q16(-short.MaxValue, short.MaxValue, Unit.Decibels);
    public static readonly RealField Range = RealField.Q16(0, short.MaxValue, Unit.Metres);
    public static readonly RealField Metres = RealField.Q16(-Limits.MaxCoordinate, Limits.MaxCoordinate, Unit.Metres);

    /// <summary>The next value, or <see cref="Fix.None"/> for NONE.</summary>
    public static int ReadKnown(Parameters given, Field field) => given.TakeNone() ? Fix.None : (int)field.Read(given);

    public static void WriteKnown(LineWriter answer, Field field, int value)
    {
        if (value == Fix.None)
        {
            answer.Item().AppendNone();
        }
        else
        {
            field.Write(answer, value);
        }
    }
}
