using Irs.Boards;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Testbed.Trials;

/// <summary>How the terminals estimate, and how many listen to the same slots.</summary>
public sealed record TrialOptions(Method Method, SampleKind Kind, bool Tracking = false, int Terminals = 1)
{
    /// <summary>Whether the terminal takes its own samples.</summary>
    public bool Adc { get; init; }

    /// <summary>Null where the boards are stepped by command.</summary>
    public TriggerLine? Trigger { get; init; }

    /// <summary>The most instructions for a fix, on the terminals and on the host alike; 0 is no limit.</summary>
    public int WorkLimit { get; init; }

    /// <summary>Whether a frame in simulated air plays only what the terminals asked for after the last one.</summary>
    public bool ShortFrames { get; init; }

    /// <summary>The site whose calibrations say what the virtual chips really do, where the boards are told otherwise.</summary>
    public SitePlan? AsBuilt { get; init; }

    /// <summary>Whether the virtual surfaces are wired without an enable line.</summary>
    public bool SurfacesStayOn { get; init; }

    /// <summary>Stands between a virtual board's driver and its chips. It is given the board's link, or null for a terminal.</summary>
    public Func<int?, ISpiDevice, ISpiDevice>? WrapSpi { get; init; }

    /// <summary>All of a board's settings but its wiring.</summary>
    public IReadOnlyList<string> SettingsOf(Deployment deployment, int? link) => [.. OfRole(deployment, link), .. Trigger?.Settings ?? []];

    private IReadOnlyList<string> OfRole(Deployment deployment, int? link) => link is not null ? deployment.SettingsOf(link) :
    [
        .. deployment.SettingsOf(null),
        $"{Keys.Short(Key.Method)} {(Method == Method.Paper ? "PAP" : "JOIN")}",
        $"{Keys.Short(Key.Tracking)} {(Tracking ? "ON" : "OFF")}",
        $"{Keys.Short(Key.Receiver)} {(Adc ? "ADC" : "HOST")},{(Kind == SampleKind.Coherent ? "IQ" : "POW")}",

        // None is a board's default, and older firmware does not know the setting.
        .. WorkLimit == 0 ? [] : new[] { FormattableString.Invariant($"{Keys.Short(Key.WorkLimit)} {WorkLimit}") },
    ];
}
