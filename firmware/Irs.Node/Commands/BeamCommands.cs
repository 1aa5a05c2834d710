using Irs.Core;

namespace Irs.Node;

/// <summary>Steering, and setting and reading the elements' states.</summary>
internal sealed class BeamCommands(Configuration configuration)
{
    private readonly RealField cosine = RealField.Q24(1);
    private readonly RealField degrees = RealField.Degrees(90);
    private readonly ChoiceField condition = new("OFF|ON|PARKED");
    private readonly byte[] states = new byte[Limits.MaxElements];

    private Station Station => configuration.RequireStation();

    private Antenna Antenna => Station.Antenna;

    public void AddTo(CommandTable table)
    {
        AddChange(table, "STEer:LINK", 2, Serve);
        AddChange(table, "STEer", 1, (given, _) => Station.Steer((FixedMath.Sine((int)degrees.Read(given)) + 32) >> 6));
        AddChange(table, "STEer:COSine", 1, (given, _) => Station.Steer((int)cosine.Read(given)));
        AddChange(table, "STATe", CommandTable.Varies, SetAll);
        AddChange(table, "STATe:ELEMent", 2, SetOne);
        AddChange(table, "STATe:HEX", 1, SetHex);
        AddChange(table, "STATe:CODeword", 1, (given, _) => Antenna.RequireSent(Antenna.TryPlay(given.NextInt(0, Antenna.Slots - 1))));
        AddChange(table, "OFF", 0, (_, _) => configuration.Station?.Antenna.SwitchOff());
        table.Add("STATe?", 0, (_, answer) => Report(answer, false));
        table.Add("STATe:HEX?", 0, (_, answer) => Report(answer, true));
    }

    /// <summary>Adds a command that changes the beam, and so spoils a frame that is running.</summary>
    private void AddChange(CommandTable table, string header, int parameters, Handler change) =>
        table.Add(header, parameters, (given, answer) =>
        {
            change(given, answer);
            configuration.Station?.Stepper?.Interrupt();
        });

    private void Serve(Parameters given, LineWriter answer)
    {
        int link = given.NextInt(0, Station.RequireLinks() - 1);
        Station.Serve(link, (int)cosine.Read(given));
    }

    private void SetAll(Parameters given, LineWriter answer)
    {
        bool alike = given.Left == 1;
        given.Expect(alike ? 1 : Antenna.Elements);
        for (int element = 0; element < Antenna.Elements; element++)
        {
            states[element] = alike && element > 0 ? states[0] : NextState(given);
        }

        Antenna.Set(states);
    }

    private void SetOne(Parameters given, LineWriter answer)
    {
        for (int element = 0; element < Antenna.Elements; element++)
        {
            states[element] = (byte)Antenna.State(element);
        }

        int chosen = given.NextInt(0, Antenna.Elements - 1);
        states[chosen] = NextState(given);
        Antenna.Set(states);
    }

    private void SetHex(Parameters given, LineWriter answer)
    {
        bool fits = Antenna.Elements == given.NextHex(states);
        for (int element = 0; fits && element < Antenna.Elements; element++)
        {
            fits = states[element] >> Antenna.Bits == 0;
        }

        if (!fits)
        {
            throw given.Refusal(ErrorCode.OutOfRange, Antenna.Elements.ToString() + " states of " + Antenna.Bits.ToString() + " bits");
        }

        Antenna.Set(states);
    }

    private byte NextState(Parameters given) => (byte)given.NextInt(0, (1 << Antenna.Bits) - 1);

    private void Report(LineWriter answer, bool inHex)
    {
        Antenna antenna = Antenna;
        condition.Write(answer, antenna.IsParked ? 2 : antenna.IsOn ? 1 : 0);
        for (int element = 0; element < antenna.Elements; element++)
        {
            if (inHex)
            {
                (element == 0 ? answer.Item() : answer).AppendHex(antenna.State(element), 2);
            }
            else
            {
                answer.Item().AppendNumber(antenna.State(element));
            }
        }
    }
}
