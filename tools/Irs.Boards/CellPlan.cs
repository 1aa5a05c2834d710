using Irs.Core;
using Irs.Node;

namespace Irs.Boards;

/// <summary>One board of a cell: the anchor of a link, or else a terminal, which is numbered from 1. A wired one is on the RS-485 bus.</summary>
public sealed record CellBoard(int? Link, int Terminal = 0, bool IsWired = false);

/// <summary>What the boards of a cell must agree on, and the settings that tell each of them. It is no record, so that nothing prints its secrets.</summary>
public sealed class CellPlan(Deployment deployment, string secret)
{
    /// <summary>The key of a virtual cell that is given none. It keeps nobody out.</summary>
    public const string VirtualKey = "the key that every virtual cell shares";

    public const int MaxTerminals = Keys.MaxTerminals;
    public const int UsualPort = Keys.UsualPort;

    // Microseconds: the slow end of the estimate for an ESP32, 2.5, and a little for what a fix may run over its limit.
    private const int InstructionTime = 3;

    public Deployment Deployment => deployment;

    /// <summary>The network's name; null if every board is wired.</summary>
    public string? Wifi { get; init; }

    /// <summary>Null for an open network.</summary>
    public string? Password { private get; init; }

    public int Port { get; init; } = UsualPort;

    /// <summary>Microseconds, or null to leave the base station's as they are.</summary>
    public int? Period { get; init; }

    public int? Settle { get; init; }

    public static string NameOfTerminal(int number) => $"{Deployment.TerminalName}-{number}";

    public string NameOf(CellBoard board) => board.Link is null ? NameOfTerminal(board.Terminal) : deployment.NameOf(board.Link);

    /// <summary>What a board is given unless its own settings say otherwise: a base station waits as long as a slow board may take for a fix.</summary>
    public IReadOnlyList<string> DefaultsOf(CellBoard board)
    {
        CellTimesRow usual = new Settings().CellTimes;
        long needed = (long)InstructionTime * Enum.GetValues<SampleKind>().Max(deployment.SuitableWorkLimit);
        return deployment.RoleOf(board.Link) == Role.BaseStation && needed > usual.Fix ? [Key.CellTimes.With(usual.Answer, usual.Serve, Math.Min(needed, Keys.LongestFixWait))] : [];
    }

    /// <summary>All of a board's settings but its wiring. Every board gets the whole site, and so has nothing to fetch until that changes.</summary>
    public IReadOnlyList<string> SettingsOf(CellBoard board)
    {
        bool conducts = deployment.RoleOf(board.Link) == Role.BaseStation;
        bool isOnWifi = Wifi is not null && (conducts || !board.IsWired);
        return
        [
            .. deployment.SettingsOf(null),
            .. deployment.SettingsOf(board.Link).Where(line => Array.Exists([Key.Role, Key.Link], key => line.StartsWith($"{Keys.Short(key)} ", StringComparison.Ordinal))),
            Key.CellCarrier.With(!isOnWifi ? "BUS" : board.IsWired ? "BOTH" : "WIFI"),
            Key.CellKey.With(Quoted(secret)),
            Key.WifiName.With(Quoted(isOnWifi ? Wifi : null)),
            Key.WifiPassword.With(Quoted(isOnWifi ? Password : null)),
            Key.WifiPort.With(Port),
            .. board.Link is null ? [Key.CellTerminal.With(board.Terminal), Key.Tracking.With("ON"), Key.WorkLimit.With(Wire.None)] : Array.Empty<string>(),
            .. conducts && Period is { } period ? [Key.Period.With(period)] : Array.Empty<string>(),
            .. conducts && Settle is { } settle ? [Key.Settle.With(settle)] : Array.Empty<string>(),
        ];
    }

    private static string Quoted(string? text) => text is null ? Wire.None : $"\"{text}\"";
}
