namespace Irs.Core;

/// <summary>
/// How well one pair of angles explains a link's samples, and how that changes nearby: moving by d cells explains
/// <c>Explained · (1 + 2·Slope·d - d·Curvature·d)</c>. Energies are in the link's own units, less the nuisance.
/// </summary>
internal sealed class LinkFit
{
    /// <summary>One nat of evidence.</summary>
    public const int Nat = 256;

    /// <summary>The tables are good to about 2^-17 of a link's energy, so no fit may claim a smaller residual.</summary>
    public const int ResidualFloorBits = 17;

    /// <summary>Added to a curvature before dividing by it, since an angle has no effect at a one-element array.</summary>
    public const int Damping = 64;

    public int AoaStep, AodStep;
    public long Energy, Explained;

    /// <summary>The energy of the model at unit gain.</summary>
    public long ModelEnergy;

    /// <summary>Q16, for a cell.</summary>
    public int SlopeAoa, SlopeAod;

    /// <summary>Q16, for a cell squared.</summary>
    public int CurvatureAoa, CurvatureCross, CurvatureAod;

    /// <summary>The real degrees of freedom that are left in the residual.</summary>
    public int Freedom;

    private const long Ln2Q16 = 45426;

    /// <summary>
    /// The log-likelihood ratio of "the link is there" to "it is not", with the noise level unknown.
    /// For noise alone it is exponential with a mean of one nat, and smaller without phase.
    /// </summary>
    public static int Evidence(long energy, long residual, int freedom) =>
        (int)((FixedMath.Log2((energy << 12) / residual) - (12 << 16)) * Ln2Q16 * freedom >> 25);

    public int Evidence(long explained) => Evidence(Energy, Energy - explained, Freedom);

    /// <summary>The share of the energy that is explained, Q24.</summary>
    public int ShareQ24(long explained) => (int)((explained << 16) / ((Energy >> 8) + 1));

    /// <summary>The energy that is explained a few cells (Q16) away. <paramref name="rawEnergy"/> is the link's, with the nuisance.</summary>
    public long ExplainedAt(long byAoa, long byAod, long rawEnergy)
    {
        long riseQ16 = ((byAoa * ((2 * SlopeAoa) - (((byAoa * CurvatureAoa) + (2 * byAod * CurvatureCross)) >> 16)))
            + (byAod * ((2 * SlopeAod) - (byAod * CurvatureAod >> 16)))) >> 16;
        long explained = Explained + (Explained * FixedMath.Limit(riseQ16, Q.One16) >> 16);
        long most = Energy - (rawEnergy >> ResidualFloorBits) - 1;
        return explained < most ? explained : most;
    }
}
