using System.Numerics;
using Irs.Boards;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Virtual;

namespace Irs.Testbed.Trials.Players;

/// <summary>A board on a serial port or on TCP. Its weights are those of the states that it reports.</summary>
internal sealed class RemotePlayer(BoardClient client, Action<Fault> report, Deployment deployment, int? link, TrialOptions options) : BoardPlayer(client, report)
{
    private IReadOnlyList<string>? settings;

    /// <summary>Settings for its chip and pins; without them, it keeps those that it has.</summary>
    public IReadOnlyList<string>? Wiring { get; init; }

    /// <summary>False for a board without a chip, which keeps its states but drives no pin.</summary>
    public bool HasChip { get; private set; }

    public override Complex[]? ReadWeights()
    {
        ArrayPlan array = deployment.ArrayOf(link);
        int bits = deployment.CodebookOf(link).Bits;
        (string condition, byte[] states) = Client.ReadStates(array.Elements, (1 << bits) - 1);
        return condition == "OFF" ? null : array.Weights(states, bits);
    }

    protected override void Configure()
    {
        // The host checks the terminal's fixes, so only the trial's own work limit may count. And a board in a cell would not do as it is told.
        settings ??= BoardSettings.Merge(
            (Wiring ?? BoardSettings.InForce(Client)).Where(line => !Sets(line, Key.WorkLimit) && !Sets(line, Key.CellCarrier)), options.SettingsOf(deployment, link));
        if (options.Trigger is not null && !settings.Any(line => Sets(line, Key.TriggerPin)))
        {
            throw new InputException($"{Name} has no {Keys.Short(Key.TriggerPin)}, and so cannot follow the trigger line; add it to the board's settings");
        }

        BoardSettings.Apply(Client, settings);
        HasChip = Client.HasChip();
    }

    private static bool Sets(string line, Key key) => line.StartsWith($"{Keys.Short(key)} ", StringComparison.Ordinal);
}
