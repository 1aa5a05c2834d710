namespace Irs.Hal;

/// <summary>The optional line whose low pulse makes all elements change together.</summary>
internal sealed class LoadLine(ChipSettings settings, IChipPorts ports)
{
    private readonly IOutputPin? pin = settings.LoadPin == ChipSettings.NoPin ? null : ports.OpenOutput(settings.LoadPin, true);

    public bool IsWired => pin != null;

    public void Pulse()
    {
        if (pin != null)
        {
            pin.Write(false);
            pin.Write(true);
        }
    }
}
