namespace Irs.Hal;

/// <summary>The phase shifters that have a driver.</summary>
public enum ChipKind
{
    /// <summary>A chain of 74HC595 shift registers.</summary>
    Hc595,

    /// <summary>A chain of MACOM MAPS-01016x.</summary>
    Maps,

    Pe44820,

    Adar1000,

    /// <summary>Parallel lines on the board's own pins.</summary>
    Gpio,

    Ad5668,

    Dac8568,

    Ltc2668,

    Mcp4922,

    /// <summary>Any SPI chip whose word is described by <see cref="ChipSettings.Layout"/>.</summary>
    Generic,
}
