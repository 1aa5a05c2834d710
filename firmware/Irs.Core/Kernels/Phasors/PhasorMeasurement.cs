namespace Irs.Core;

/// <summary>Samples of I and Q. A path adds its response times one unknown complex gain, so every fit is linear.</summary>
internal sealed class PhasorMeasurement : Measurement
{
    public PhasorMeasurement()
        : base(2, 2, 0)
    {
    }

    public override bool Mirrors(AnchorResponse response) => false;

    public override void Observe(int[] reals, int[] imaginaries)
    {
        // The receiver sees both parts.
    }

    public override Nuisance NewNuisance(Receiver receiver) => new(receiver);

    public override LinkFitter NewTableFit(Receiver receiver) => new PhasorTableFit(receiver);

    public override TableSearch NewTableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks) => new PhasorTableSearch(receiver, pointsPerBeam, mostRows, peaks);

    public override VectorFit NewVectorFit(Receiver receiver, int groups) => new PhasorVectorFit(receiver);

    public override ApertureSearch NewApertureSearch(Receiver receiver, int mostCells) => new PhasorApertureSearch(receiver, mostCells);
}
