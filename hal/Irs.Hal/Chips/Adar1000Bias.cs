namespace Irs.Hal;

/// <summary>The codes of the ADAR1000's five DACs for the gates of outside amplifiers: a PA for each channel, and the LNAs together.</summary>
internal sealed class Adar1000Bias(ChipSettings settings)
{
    private const int LowestMillivolts = -4800;
    private const int MicrovoltsPerCode = -18_824;

    // Bit 6 makes the gates follow the path that is on, and bit 4 connects the LNAs' DAC. Bit 5 would switch the DACs off.
    private const int FollowPath = 0x40;
    private const int DriveLnas = 0x10;

    public int PaOff { get; } = Code(settings.PaOffMillivolts);

    public int PaOn { get; } = Code(settings.PaOnMillivolts);

    public int LnaOff { get; } = Code(settings.LnaOffMillivolts);

    public int LnaOn { get; } = Code(settings.LnaOnMillivolts);

    /// <summary>The value of register 0x030.</summary>
    public int Enables => LnaOff == 0 && LnaOn == 0 ? FollowPath : FollowPath | DriveLnas;

    private static int Code(int millivolts)
    {
        Rules.Require(millivolts is >= LowestMillivolts and <= 0, "an ADAR1000's bias lies between -4.8 and 0 V");
        return millivolts * 1000 / MicrovoltsPerCode;
    }
}
