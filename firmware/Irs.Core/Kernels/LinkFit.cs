namespace Irs.Core;

/// <summary>
/// How well one direction explains a link's samples, and how that changes nearby: moving by d cells explains
/// <c>Explained · (1 + 2·Slope·d - d·Curvature·d)</c>. Energies are in the link's own units, less the nuisance.
/// </summary>
internal sealed class LinkFit
{
    /// <summary>The responses are good to about 2^-17 of a link's energy, so no fit may claim a smaller residual.</summary>
    public const int ResidualFloorBits = 17;

    /// <summary>A model with less energy than this is in a null of its codebook.</summary>
    public const long LeastModelEnergy = 1 << 24;

    public const long SteepestSlope = 1 << 19, SteepestCurvature = 1 << 21;

    public long Energy, Explained;

    /// <summary>The energy of the model at unit gain, where a slot has 2^32 on average.</summary>
    public long ModelEnergy;

    /// <summary>Q16, for a cell.</summary>
    public int SlopeAoa, SlopeAod, SlopeAod2;

    /// <summary>Q16, for a cell squared: each angle with itself, and then each pair.</summary>
    public int CurvatureAoa, CurvatureAod, CurvatureAod2, CrossAoaAod, CrossAoaAod2, CrossAodAod2;

    /// <summary>The real degrees of freedom that are left in the residual.</summary>
    public int Freedom;

    /// <summary>How many unknown phases were fitted besides the gain's size.</summary>
    public int Phases;

    /// <summary>Starts a fit that explains nothing. <paramref name="rawEnergy"/> is the link's, with the nuisance.</summary>
    public void Begin(long energy, long rawEnergy, long modelEnergy, int freedom, int phases)
    {
        Energy = (energy > 0 ? energy : 0) + (rawEnergy >> ResidualFloorBits) + 1;
        ModelEnergy = modelEnergy > LeastModelEnergy ? modelEnergy : LeastModelEnergy;
        Freedom = freedom > 1 ? freedom : 1;
        Phases = phases;
        Explained = SlopeAoa = SlopeAod = SlopeAod2 = CurvatureAoa = CurvatureAod = CurvatureAod2 = CrossAoaAod = CrossAoaAod2 = CrossAodAod2 = 0;
    }

    /// <summary>
    /// The evidence, in octaves, for a fit that leaves so many real degrees of freedom: the likelihood of "the link is there"
    /// over "it is not", with the noise level unknown. Noise alone gives about one nat at given angles. Energies are under 2^50.
    /// </summary>
    public static int Evidence(long energy, long residual, int freedom) => (FixedMath.Log2((energy << 12) / residual) - (12 << 16)) * freedom >> 1;
}
