namespace Irs.Core;

/// <summary>
/// Amplitudes have two real nuisances, each of unit length: a constant, kept in <see cref="Nuisance.Reals"/>,
/// and the leakage's amplitudes about their mean, kept in <see cref="Nuisance.Imaginaries"/>.
/// </summary>
internal sealed class AmplitudeNuisance : Nuisance
{
    public AmplitudeNuisance(Receiver receiver)
        : base(receiver)
    {
    }

    /// <summary>With no leakage the amplitudes' mean is mostly signal. A constant of length √¾ takes out only half of it.</summary>
    public override void StandAlone()
    {
        LeakFrom(Fix.None);
        for (int slot = 0; slot < Reals.Length; slot++)
        {
            Reals[slot] = Reals[slot] * 887 >> 10;
        }
    }

    protected override void Shape()
    {
        int slots = Receiver.Slots, sum = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            sum += Imaginaries[slot] = AoaQ24 == Fix.None ? 0 : (int)FixedMath.Magnitude(Reals[slot], Imaginaries[slot]);
        }

        for (int slot = 0; slot < slots; slot++)
        {
            Reals[slot] = 0;
            Imaginaries[slot] = ((Imaginaries[slot] * slots) - sum) * 4 / slots;
        }

        base.Shape();
        int level = FixedMath.SquareRoot((1L << (2 * Vectors.UnitBits)) / slots);
        for (int slot = 0; slot < slots; slot++)
        {
            Reals[slot] = level;
        }

        Dimensions++;
        Receiver.Work.Spent += 130 * slots;
    }
}
