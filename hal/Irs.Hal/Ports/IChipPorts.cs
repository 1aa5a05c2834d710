namespace Irs.Hal;

/// <summary>Opens the pins that lead to the phase shifters. Whoever implements it closes them again.</summary>
public interface IChipPorts
{
    /// <summary>One device for each select pin, all on one bus. <paramref name="readPin"/> may be <see cref="ChipSettings.NoPin"/>.</summary>
    ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz);

    /// <summary>An output that starts at the given level.</summary>
    IOutputPin OpenOutput(int pin, bool high);
}
