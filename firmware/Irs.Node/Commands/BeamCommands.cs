using Irs.Core;

namespace Irs.Node;

/// <summary>Steering, and setting and reading the elements' states.</summary>
internal sealed class BeamCommands(Configuration configuration)
{
    private readonly RealField cosine = RealField.Q24(1);
    private readonly ChoiceField condition = new("OFF|ON|PARKED");
    private readonly byte[] states = new byte[Limits.MaxElements];

    private Station Station => configuration.RequireStation();

    private Antenna Antenna => Station.Antenna;

    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        if (command is CommandName.AskStates or CommandName.AskStatesHex)
        {
            Report(answer, command == CommandName.AskStatesHex);
            return true;
        }

        if (!Change(command, given))
        {
            return false;
        }

        // Another beam spoils a frame that is running.
        configuration.Stepper?.Interrupt();
        return true;
    }

    private bool Change(CommandName command, Parameters given)
    {
        switch (command)
        {
            case CommandName.Serve:
                Serve(given);
                return true;
            case CommandName.Steer:
                Station.Steer((FixedMath.Sine((int)RealField.Degrees(90).Read(given)) + 32) >> 6);
                return true;
            case CommandName.SteerCosine:
                Station.Steer((int)cosine.Read(given));
                return true;
            case CommandName.SetStates:
                SetAll(given);
                return true;
            case CommandName.SetElement:
                SetOne(given);
                return true;
            case CommandName.SetStatesHex:
                SetHex(given);
                return true;
            case CommandName.PlayCodeword:
                Antenna.RequireSent(Antenna.TryPlay(given.NextInt(0, Antenna.Slots - 1)));
                return true;
            case CommandName.Off:
                configuration.Station?.Antenna.SwitchOff();
                return true;
            default:
                return false;
        }
    }

    private void Serve(Parameters given)
    {
        int link = given.NextInt(0, Station.RequireLinks() - 1);
        Station.Serve(link, (int)cosine.Read(given));
    }

    private void SetAll(Parameters given)
    {
        bool alike = given.Left == 1;
        given.Expect(alike ? 1 : Antenna.Elements);
        for (int element = 0; element < Antenna.Elements; element++)
        {
            states[element] = alike && element > 0 ? states[0] : NextState(given);
        }

        Antenna.Set(states);
    }

    private void SetOne(Parameters given)
    {
        for (int element = 0; element < Antenna.Elements; element++)
        {
            states[element] = (byte)Antenna.State(element);
        }

        int chosen = given.NextInt(0, Antenna.Elements - 1);
        states[chosen] = NextState(given);
        Antenna.Set(states);
    }

    private void SetHex(Parameters given)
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
