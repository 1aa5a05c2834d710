using Irs.Node;

namespace Irs.Boards;

/// <summary>The commands that set and read a board's array.</summary>
public static class BeamCommands
{
    public static void Steer(this BoardClient board, double degrees) => board.Ask(CommandName.Steer, degrees);

    public static void SwitchOff(this BoardClient board) => board.Ask(CommandName.Off);

    /// <summary>The board's own words: whether it is on, and each element's state.</summary>
    public static string DescribeStates(this BoardClient board) => board.Ask(CommandName.AskStates);
}
