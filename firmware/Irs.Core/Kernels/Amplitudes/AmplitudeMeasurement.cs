namespace Irs.Core;

/// <summary>Samples of power alone, kept as amplitudes. Noise and stray paths raise them all alike, so they are compared about their mean.</summary>
internal sealed class AmplitudeMeasurement : Measurement
{
    /// <summary>The product of two arrays' amplitudes has about a third of its energy in its variation.</summary>
    public AmplitudeMeasurement()
        : base(1, 4, -5 * LogMath.Decibel)
    {
    }

    public override bool Mirrors(AnchorResponse response) => response.IsMirrored;

    public override void Observe(int[] reals, int[] imaginaries)
    {
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)FixedMath.Magnitude(reals[slot], imaginaries[slot]);
            imaginaries[slot] = 0;
        }
    }

    public override Nuisance NewNuisance(Receiver receiver) => new AmplitudeNuisance(receiver);

    public override LinkFitter NewTableFit(Receiver receiver) => new AmplitudeTableFit(receiver);

    public override TableSearch NewTableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks) => new AmplitudeTableSearch(receiver, pointsPerBeam, mostRows, peaks);

    public override VectorFit NewVectorFit(Receiver receiver, int groups) => new AmplitudeVectorFit(receiver, groups);

    public override ApertureSearch NewApertureSearch(Receiver receiver, int mostCells) => new AmplitudeApertureSearch(receiver, mostCells);
}
