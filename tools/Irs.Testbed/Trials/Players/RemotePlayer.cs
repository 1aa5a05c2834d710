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
        // The host checks the terminal's fixes, so only the trial's own work limit may count.
        settings ??= BoardSettings.Merge(
            (Wiring ?? BoardSettings.InForce(Client)).Where(line => !line.StartsWith($"{Keys.Short(Key.WorkLimit)} ", StringComparison.Ordinal)), options.SettingsOf(deployment, link));
        BoardSettings.Apply(Client, settings);
        HasChip = Client.HasChip();
    }
}
