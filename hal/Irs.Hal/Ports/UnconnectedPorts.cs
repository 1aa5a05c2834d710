namespace Irs.Hal;

/// <summary>Ports that lead nowhere, so that settings can be tried on the real drivers before any pin is opened.</summary>
internal sealed class UnconnectedPorts : IChipPorts, IOutputPin
{
    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz) => new ISpiDevice[selectPins.Length];

    public IOutputPin OpenOutput(int pin, bool high) => this;

    public void Write(bool high)
    {
    }
}
