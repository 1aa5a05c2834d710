using Irs.Boards;
using Irs.Core;

namespace Irs.Testbed.Virtual;

/// <summary>How a virtual board is wired: a chain of 74HC595s, and an enable line on a surface.</summary>
internal static class VirtualWiring
{
    public static IEnumerable<string> Of(Deployment deployment, int? link) =>
    [
        "CONF:CHIP HC595",
        "CONF:PIN:CLOC 18",
        "CONF:PIN:DATA 23",
        "CONF:PIN:SEL 22",
        .. deployment.RoleOf(link) == Role.Surface ? ["CONF:PIN:ENAB 21"] : Array.Empty<string>(),
        .. deployment.ArrayOf(link).Calibration is { HasControls: true } ? ["CONF:CHIP:WORD 16"] : Array.Empty<string>(),
    ];
}
