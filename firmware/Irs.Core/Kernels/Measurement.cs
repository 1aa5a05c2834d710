namespace Irs.Core;

/// <summary>
/// The one seam between samples with phase and samples without. Each kind makes its own kernels, in the folders
/// <c>Phasors</c> and <c>Amplitudes</c>, and states the few numbers that differ. Nothing else asks which kind it has.
/// </summary>
internal abstract class Measurement
{
    /// <summary>The real numbers in a sample: 2 with phase, and 1 without.</summary>
    public readonly int Parts;

    /// <summary>The grid points to a beam that find a peak; amplitudes have narrower peaks.</summary>
    public readonly int PointsPerBeam;

    /// <summary>The share (octaves) of a path's energy that is left to fit. Amplitudes lose their mean.</summary>
    public readonly int FittedShare;

    protected Measurement(int parts, int pointsPerBeam, int fittedShare)
    {
        Parts = parts;
        PointsPerBeam = pointsPerBeam;
        FittedShare = fittedShare;
    }

    public static Measurement Of(SampleKind kind) => kind == SampleKind.PowerOnly ? new AmplitudeMeasurement() : new PhasorMeasurement();

    /// <summary>Whether a phase step at this array looks the same as its negative.</summary>
    public abstract bool Mirrors(AnchorResponse response);

    /// <summary>Replaces responses with what the receiver would make of them.</summary>
    public abstract void Observe(int[] reals, int[] imaginaries);

    public abstract Nuisance NewNuisance(Receiver receiver);

    public abstract LinkFitter NewTableFit(Receiver receiver);

    public abstract TableSearch NewTableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks);

    public abstract VectorFit NewVectorFit(Receiver receiver, int groups);

    public abstract ApertureSearch NewApertureSearch(Receiver receiver, int mostCells);
}
