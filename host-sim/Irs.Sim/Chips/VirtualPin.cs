using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>A wire from a board to a chip, or to other boards. Until it is driven, it has the level that its resistor gives it.</summary>
public sealed class VirtualPin(bool restsHigh) : IOutputPin, IInputPin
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
