using Irs.Core;

namespace Irs.Boards;

/// <summary>What files and tables call a role and a status.</summary>
public static class Words
{
    public static string Of(Role role) => role switch { Role.BaseStation => "bs", Role.Surface => "irs", _ => "terminal" };

    public static string Of(FixStatus status) => status switch { FixStatus.Ok => "ok", FixStatus.BeamsOnly => "beams-only", _ => "no-signal" };
}
