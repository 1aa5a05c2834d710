namespace Irs.Hal;

/// <summary>An active-low line, seen as active high.</summary>
internal sealed class InvertedPin(IOutputPin pin) : IOutputPin
{
    public void Write(bool high) => pin.Write(!high);
}
