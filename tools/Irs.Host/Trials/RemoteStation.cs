using System.Numerics;
using Irs.Host.Boards;
using Irs.Sim;

namespace Irs.Host.Trials;

/// <summary>A board on a serial port or on TCP. Its weights are those of the states that it reports.</summary>
internal sealed class RemoteStation(BoardClient client, Action<Fault> report, Deployment deployment, int? link, TrialOptions options) : BoardStation(client, report)
{
    private IReadOnlyList<string>? settings;

    /// <summary>Settings for its chip and pins; without them, it keeps those that it has.</summary>
    public IReadOnlyList<string>? Wiring { get; init; }

    public override Complex[]? ReadWeights() => Client.Ask("STAT:HEX?", fields => fields[0] == "OFF" ? null : Weights(Convert.FromHexString(fields[1])));

    protected override void Configure()
    {
        settings ??= BoardSettings.Merge(Wiring ?? BoardSettings.InForce(Client), options.SettingsOf(deployment, link));
        BoardSettings.Apply(Client, settings);
    }

    private Complex[] Weights(byte[] states)
    {
        ArrayPlan array = deployment.ArrayOf(link);
        int bits = deployment.CodebookOf(link).Bits;
        return states.Length == array.Elements && states.All(state => state >> bits == 0)
            ? [.. states.Select((state, element) => array.Weight(element, state, bits))]
            : throw new FormatException();
    }
}
