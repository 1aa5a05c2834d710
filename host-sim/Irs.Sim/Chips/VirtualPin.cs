using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>A wire from the board to a chip. Until it is driven, it has the level that its resistor gives it.</summary>
internal sealed class VirtualPin(bool restsHigh) : IOutputPin
{
    public event Action? Changed;

    public bool IsHigh { get; private set; } = restsHigh;

    public void Write(bool high)
    {
        if (high != IsHigh)
        {
            IsHigh = high;
            Changed?.Invoke();
        }
    }
}
