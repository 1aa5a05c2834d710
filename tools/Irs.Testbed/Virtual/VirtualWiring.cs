using Irs.Boards;
using Irs.Core;
using Irs.Node;

namespace Irs.Testbed.Virtual;

/// <summary>How a virtual board is wired: a chain of 74HC595s, and an enable line on a surface unless it is to stay on.</summary>
public static class VirtualWiring
{
    public static IEnumerable<string> Of(Deployment deployment, int? link, bool surfacesStayOn = false) =>
    [
        $"{Keys.Short(Key.Chip)} HC595",
        $"{Keys.Short(Key.ClockPin)} 18",
        $"{Keys.Short(Key.DataPin)} 23",
        $"{Keys.Short(Key.SelectPins)} 22",
        .. deployment.RoleOf(link) == Role.Surface && !surfacesStayOn ? [$"{Keys.Short(Key.EnablePin)} 21"] : Array.Empty<string>(),
        .. deployment.ArrayOf(link).Calibration is { HasControls: true } ? [$"{Keys.Short(Key.WordBits)} 16"] : Array.Empty<string>(),
    ];
}
