namespace Irs.Core;

/// <summary>
/// A direction that explains a link better than its neighbours do, and how sharply. At d cells from it, the share |Root·d|² of the
/// explained energy is lost, where Root is an upper triangle (Q12) over <c>aoa</c>, <c>aod</c> and <c>aod2</c>.
/// </summary>
internal class Peak : Direction
{
    /// <summary>As in <see cref="LinkFit"/>.</summary>
    public long Energy, Explained, ModelEnergy;

    /// <summary>As in <see cref="LinkFit"/>.</summary>
    public int Freedom, Phases;

    public int Root11, Root12, Root13, Root22, Root23, Root33;

    public int Evidence => LinkFit.Evidence(Energy, Energy - Explained, Freedom);

    /// <summary>The share of the energy that is explained, Q24.</summary>
    public int ShareQ24 => (int)((Explained << 16) / ((Energy >> 8) + 1));

    /// <summary>Takes over a fit at a direction, but for its curvature.</summary>
    public void Take(Direction at, LinkFit fit)
    {
        PointLike(at);
        Energy = fit.Energy;
        Explained = fit.Explained;
        ModelEnergy = fit.ModelEnergy;
        Freedom = fit.Freedom;
        Phases = fit.Phases;
    }

    public void CopyFrom(Peak other)
    {
        PointLike(other);
        Energy = other.Energy;
        Explained = other.Explained;
        ModelEnergy = other.ModelEnergy;
        Freedom = other.Freedom;
        Phases = other.Phases;
        Root11 = other.Root11;
        Root12 = other.Root12;
        Root13 = other.Root13;
        Root22 = other.Root22;
        Root23 = other.Root23;
        Root33 = other.Root33;
    }
}
