namespace Irs.Node;

/// <summary>Why a command was refused. The negative codes are SCPI's own.</summary>
internal enum ErrorCode
{
    None = 0,
    Syntax = -102,
    DataType = -104,
    ParameterNotAllowed = -108,
    MissingParameter = -109,
    UndefinedHeader = -113,
    InvalidSuffix = -131,
    SuffixNotAllowed = -138,
    Execution = -200,
    SettingsConflict = -221,
    OutOfRange = -222,
    TooMuchData = -223,
    IllegalValue = -224,
    OutOfMemory = -225,
    Hardware = -240,
    Storage = -250,
    SettingsLost = -315,
    QueueOverflow = -350,
    InputOverrun = -363,
    Restarted = 201,
    OutOfSequence = 202,
    MissedStep = 203,
}
