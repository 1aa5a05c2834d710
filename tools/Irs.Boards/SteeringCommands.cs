using Irs.Core;
using Irs.Node;
using Irs.Sim;
using static Irs.Boards.WireNumbers;

namespace Irs.Boards;

/// <summary>Steering a board, and reading its states. A large panel takes seconds to work out a beam.</summary>
public static class SteeringCommands
{
    public static void Steer(this BoardClient board, double degrees) => board.AskSlow(CommandName.Steer.With(degrees));

    /// <summary>Steers by two angles in degrees, and focuses at a range in metres, if one is given.</summary>
    public static void Steer(this BoardClient board, double azimuth, double elevation, double? range = null) =>
        board.AskSlow(CommandName.SteerPlanar.With(azimuth, elevation, Text(range)));

    /// <summary>Focuses an anchor on a point of its site.</summary>
    public static void Focus(this BoardClient anchor, Vec3 point) => anchor.AskSlow(CommandName.Focus.With(point.X, point.Y, point.Z));

    public static void SwitchOff(this BoardClient board) => board.Ask(CommandName.Off);

    /// <summary>Whether the array is on, and each element's state, as a board says it of an array that fits one answer.</summary>
    public static string DescribeStates(this BoardClient board)
    {
        try
        {
            return board.Ask(CommandName.AskStates);
        }
        catch (FaultException refused) when (refused.Code == ErrorCode.TooMuchData)
        {
            (string condition, byte[] states) = board.ReadStates(board.Ask(CommandName.AskArray, fields => Math.Min(Whole(fields[0]), Limits.MaxPlanarElements)), byte.MaxValue);
            return $"{condition},{string.Join(',', states)}";
        }
    }

    /// <summary>The same of an array whose size is known, in pages where one answer cannot hold it. States that do not fit count as a garbled answer.</summary>
    public static (string Condition, byte[] States) ReadStates(this BoardClient board, int elements, int highest)
    {
        (string Condition, byte[] States)[] pages =
        [
            .. Enumerable.Range(0, elements).Chunk(StateCommands.Page).Select(page => board.Ask(
                elements > Limits.MaxElements ? CommandName.AskPage.With(page[0]) : CommandName.AskStatesHex.With(),
                fields => Convert.FromHexString(fields[1]) is var states && states.Length == page.Length && states.Max() <= highest ? (fields[0], states) : throw new FormatException())),
        ];
        return (pages[0].Condition, [.. pages.SelectMany(page => page.States)]);
    }
}
