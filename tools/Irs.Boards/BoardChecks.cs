using Irs.Node;

namespace Irs.Boards;

/// <summary>What an engineer asks of a board on the desk.</summary>
public static class BoardChecks
{
    private const int MostErrors = 16;

    private static readonly string[] IdentityNames = ["Firmware", "Model", "Serial number", "Version"];
    private static readonly string[] CounterNames = ["Refused commands", "Garbled lines", "Resends", "Dropped frames", "Hardware faults"];

    /// <summary>Rows of a name and a value.</summary>
    public static IReadOnlyList<string[]> Describe(this BoardClient board) =>
    [
        .. board.Ask(CommandName.Identify, fields => Named(IdentityNames, fields)),
        ["Role", board.Ask(CommandName.AskRole)],
        ["Up for", $"{board.Ask(CommandName.AskUptime)} s"],
        ["Free memory", $"{board.Ask(CommandName.AskMemory)} bytes"],
        .. board.Ask(CommandName.AskCounters, fields => Named(CounterNames, fields)),
    ];

    /// <summary>The causes of a failed self-test; none if it passed.</summary>
    public static IReadOnlyList<string> SelfTest(this BoardClient board)
    {
        board.Ask(CommandName.ClearStatus);
        return board.AskSlow(CommandName.SelfTest) == "0" ? [] :
        [
            .. Enumerable.Range(0, MostErrors).Select(_ => board.Ask(CommandName.AskError)).TakeWhile(error => !error.StartsWith("0,", StringComparison.Ordinal))
                .DefaultIfEmpty("it gave no cause"),
        ];
    }

    /// <summary>
    /// Puts each element in turn into a state, by default half a turn, with all others in state 0, and calls back with the element
    /// and the state while it is so. It switches off at the end, however that comes.
    /// </summary>
    public static void Walk(this BoardClient board, int? state, Action<int, int> dwell)
    {
        (int elements, int bits) = ArrayInForce(board);
        int marked = state ?? 1 << (bits - 1);
        try
        {
            for (int element = 0; element < elements; element++)
            {
                board.Ask(CommandName.SetStates, 0);
                board.Ask(CommandName.SetElement, element, marked);
                dwell(element, marked);
            }
        }
        finally
        {
            board.Patience = board.Patience with { Cancellation = default };
            board.SwitchOff();
        }
    }

    private static (int Elements, int Bits) ArrayInForce(BoardClient board)
    {
        static (int, int) Size(string[] fields) => (WireNumbers.Whole(fields[0]), WireNumbers.Whole(fields[^1]));

        try
        {
            return board.Ask(CommandName.AskArray, Size);
        }
        catch (FaultException refused) when (refused.Code == ErrorCode.UndefinedHeader)
        {
            // The first release's firmware tells only its draft, so that is set back to the settings in force.
            board.RevertDraft();
            return board.Ask(Key.Array.Query(board.Ask(CommandName.AskRole) == "TERMINAL" ? "TERM" : board.Ask(Key.Link.Query())), Size);
        }
    }

    private static IEnumerable<string[]> Named(string[] names, string[] values) => names.Zip(values, (name, value) => new[] { name, value });
}
