namespace Irs.Node;

/// <summary>Every setting, in the order in which they are listed and stored. <see cref="Keys"/> spells them, for the board and for the host.</summary>
internal enum Key
{
    Role,
    Link,

    // The serial line's own stand together, from Address to DirectionPin.
    Address,
    Shared,
    Baud,
    DirectionPin,
    TriggerPin,
    Period,
    Settle,

    Chip,

    // A chip's pins stand together, from ClockPin to OutputPins.
    ClockPin,
    DataPin,
    ReadPin,
    SelectPins,
    EnablePin,
    LoadPin,
    OutputEnablePin,
    OutputPins,
    ClockHz,
    Falling,
    EnableLow,
    WordBits,
    Wiring,
    FirstAddress,
    ReceivePath,
    ExternalReference,
    Span,
    Layout,
    SpiMode,
    Chained,
    StartFrames,
    LoadFrames,

    Array,
    Rows,
    Slots,
    Seed,
    Codewords,
    SeparableCodewords,
    CodewordsLike,
    Controls,
    StatePhases,
    StateGains,
    ElementPhases,
    ElementGains,
    CalibrationLike,

    Frequency,
    Anchor,
    Up,
    Region,
    TxPower,
    Noise,
    ReflectionLoss,
    NearField,
    LineOfSight,
    Room,
    WallLoss,

    Method,
    Tracking,
    WorkLimit,
    Receiver,
    IqInputs,
    Detector,
    Average,

    CellCarrier,
    CellTerminal,
    CellTimes,
    WifiName,
    WifiPort,

    // The secrets come last. They are stored, and never listed.
    CellKey,
    WifiPassword,
}
