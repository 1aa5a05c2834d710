namespace Irs.Node;

/// <summary>The marks and limits of the lines that a board and its host exchange.</summary>
internal static class Wire
{
    /// <summary>The most bytes in a line, with its wrapping and its CR LF: what the ESP32's receive buffer holds.</summary>
    public const int MaxLine = 256;

    /// <summary>The longest command that fits a line under any wrapping.</summary>
    public const int MaxCommand = 234;

    public const char RequestMark = '@';
    public const char ReplyMark = '!';

    /// <summary>After a reply's mark, it starts a message of a cell.</summary>
    public const char CellMark = '~';

    public const char CrcMark = '*';

    /// <summary>The mark and its hex digits.</summary>
    public const int CrcLength = 9;

    /// <summary>The address that every board takes for its own.</summary>
    public const int AnyAddress = 0;

    public const int MaxAddress = 247;

    /// <summary>The sequence number that opens a conversation.</summary>
    public const int Opening = 0;

    public const int MaxSequence = 65535;
    public const int MinBaud = 1200;
    public const int DefaultBaud = 115200;
    public const int MaxBaud = 5_000_000;

    /// <summary>Stands for a value that is unknown or not set.</summary>
    public const string None = "NONE";

    // A fix's status, and a link's.
    public const string Ok = "OK";
    public const string BeamsOnly = "BEAMS-ONLY";
    public const string NoSignal = "NO-SIGNAL";
    public const string Open = "OPEN";
    public const string Blocked = "BLOCKED";
    public const string Skipped = "SKIPPED";
}
