using Irs.Core;

namespace Irs.Node;

/// <summary>The commands that change the beam, or read it.</summary>
internal sealed class BeamCommands(Configuration configuration)
{
    private const int MaxDegrees = 90;

    private Station Station => configuration.RequireStation();

    private Antenna Antenna => Station.Antenna;

    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        if (command is CommandName.AskStates or CommandName.AskStatesHex)
        {
            StateCommands.ReportAll(Antenna, answer, command == CommandName.AskStatesHex);
        }
        else if (command == CommandName.AskPage)
        {
            StateCommands.Report(Antenna, answer, given.NextInt(0, Antenna.Elements - 1), true);
        }
        else if (Steer(command, given) || Set(command, given))
        {
            // Another beam spoils a frame that is running.
            configuration.Stepper?.Interrupt();
        }
        else
        {
            return false;
        }

        return true;
    }

    private static int NextAngle(Parameters given) => (int)RealField.Degrees(MaxDegrees).Read(given);

    private static int NextCosine(Parameters given) => (int)Quantities.Cosine.Read(given);

    private static int ToQ24(long q30) => (int)((q30 + 32) >> 6);

    private bool Steer(CommandName command, Parameters given)
    {
        switch (command)
        {
            case CommandName.Serve:
                Station.Serve(NextLink(given), NextCosine(given), Fix.None, Fix.None);
                return true;
            case CommandName.ServePlanar:
                Station.Serve(NextLink(given), Quantities.ReadKnown(given, Quantities.Cosine), Quantities.ReadKnown(given, Quantities.Cosine), Quantities.ReadKnown(given, Quantities.Range));
                return true;
            case CommandName.Steer:
                Station.Steer(ToQ24(FixedMath.Sine(NextAngle(given))));
                return true;
            case CommandName.SteerCosine:
                Station.Steer(NextCosine(given));
                return true;
            case CommandName.SteerPlanar:
                SteerByAngles(Antenna, given);
                return true;
            case CommandName.SteerPlanarCosines:
                Antenna.Steer(NextCosine(given), Quantities.ReadKnown(given, Quantities.Cosine), Quantities.ReadKnown(given, Quantities.Range));
                return true;
            case CommandName.Focus:
                Antenna.Focus((int)Quantities.Metres.Read(given), (int)Quantities.Metres.Read(given), (int)Quantities.Metres.Read(given));
                return true;
            default:
                return false;
        }
    }

    private bool Set(CommandName command, Parameters given)
    {
        switch (command)
        {
            case CommandName.SetStates:
                StateCommands.SetAll(Antenna, given);
                return true;
            case CommandName.SetElement:
                StateCommands.SetOne(Antenna, given);
                return true;
            case CommandName.SetStatesHex:
                StateCommands.SetHex(Antenna, given);
                return true;
            case CommandName.SetPage:
                StateCommands.SetPage(Antenna, given);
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

    private int NextLink(Parameters given) => given.NextInt(0, Station.RequireLinks() - 1);

    private static void SteerByAngles(Antenna antenna, Parameters given)
    {
        given.Expect(given.Left > 2 ? 3 : 2);
        int azimuth = NextAngle(given);
        int elevation = NextAngle(given);
        int rangeQ16 = given.Left == 0 ? Fix.None : Quantities.ReadKnown(given, Quantities.Range);
        antenna.Steer(ToQ24((long)FixedMath.Sine(azimuth) * FixedMath.Cosine(elevation) >> 30), ToQ24(FixedMath.Sine(elevation)), rangeQ16);
    }
}
