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
        .. board.Ask("*IDN?", fields => Named(IdentityNames, fields)),
        ["Role", board.Ask("SYST:ROLE?")],
        ["Up for", $"{board.Ask("SYST:UPT?")} s"],
        ["Free memory", $"{board.Ask("SYST:MEM?")} bytes"],
        .. board.Ask("SYST:COUN?", fields => Named(CounterNames, fields)),
    ];

    /// <summary>The causes of a failed self-test; none if it passed.</summary>
    public static IReadOnlyList<string> SelfTest(this BoardClient board)
    {
        board.Ask("*CLS");
        return board.AskSlow("*TST?") == "0" ? [] :
        [
            .. Enumerable.Range(0, MostErrors).Select(_ => board.Ask("SYST:ERR?")).TakeWhile(error => !error.StartsWith("0,", StringComparison.Ordinal))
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
                board.Ask("STAT 0");
                board.Ask($"STAT:ELEM {element},{marked}");
                dwell(element, marked);
            }
        }
        finally
        {
            board.Patience = board.Patience with { Cancellation = default };
            board.Ask("OFF");
        }
    }

    private static (int Elements, int Bits) ArrayInForce(BoardClient board)
    {
        static (int, int) Size(string[] fields) => (WireNumbers.Whole(fields[0]), WireNumbers.Whole(fields[^1]));

        try
        {
            return board.Ask("SYST:ARR?", Size);
        }
        catch (FaultException refused) when (refused.Code == ErrorCode.UndefinedHeader)
        {
            // The first release's firmware tells only its draft, so that is set back to the settings in force.
            board.AskSlow("CONF:REV");
            return board.Ask($"CONF:ARR? {(board.Ask("SYST:ROLE?") == "TERMINAL" ? "TERM" : board.Ask("CONF:LINK?"))}", Size);
        }
    }

    private static IEnumerable<string[]> Named(string[] names, string[] values) => names.Zip(values, (name, value) => new[] { name, value });
}
