using System;

namespace Irs.Core;

/// <summary>The sizes within which the fixed-point code neither overflows nor loses its precision.</summary>
public static class Limits
{
    public const int MaxAnchors = 32;

    /// <summary>The most elements in a linear array, and the most columns or rows in a planar one.</summary>
    public const int MaxElements = 64;

    public const int MaxPlanarElements = MaxElements * MaxElements;
    public const int MaxBits = 8;
    public const int MinSlots = 4;
    public const int MaxSlots = 256;
    public const int MinSpacingQ16 = Q.One16 / 16;
    public const int MaxSpacingQ16 = 4 * Q.One16;
    public const int MaxDecibels = 200;
    public const long MinFrequencyHz = 1_000_000;
    public const long MaxFrequencyHz = 10_000_000_000_000;

    /// <summary>How far any coordinate may lie from the origin, in metres.</summary>
    public const int MaxCoordinate = 12_000;

    /// <summary>How far any coordinate may lie from the base station's, in metres.</summary>
    public const int MaxReach = 1_000;

    /// <summary>The most that a calibration may amplify or attenuate, in dB.</summary>
    public const int MaxCalibrationDb = 60;

    internal static void Require(bool holds, string constraint)
    {
        if (!holds)
        {
            throw new ArgumentException(constraint);
        }
    }
}
