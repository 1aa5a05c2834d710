using Irs.Hal;

namespace Irs.Sim.Boards;

/// <summary>A wire from one board's output to others' inputs.</summary>
internal sealed class VirtualWire : IOutputPin, IInputPin
{
    public bool IsHigh { get; private set; }

    public void Write(bool high) => IsHigh = high;
}
