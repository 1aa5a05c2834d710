namespace Irs.Core;

/// <summary>
/// The fixed-point formats. A name that ends in <c>Qn</c> holds its value times 2^n. Metres, wavelengths
/// and decibels are Q16; cosines and unit vectors are Q24; a phase is Q32 of a turn, so overflow wraps it.
/// </summary>
public static class Q
{
    public const int One16 = 1 << 16;
    public const int One24 = 1 << 24;
    public const int One30 = 1 << 30;
    public const int QuarterTurn = 1 << 30;
}
