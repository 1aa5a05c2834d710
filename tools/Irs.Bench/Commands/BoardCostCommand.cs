using System.CommandLine;
using Irs.Bench.Counting;
using Irs.Cli;

namespace Irs.Bench.Commands;

internal static class BoardCostCommand
{
    private const int Frames = 5;
    private const int Fields = 25;

    public static Command Create(Shell shell)
    {
        var folder = new Argument<string?>("CASE_DIR") { Description = "A folder with site.json, codebook.json and capture.csv; by default the hall.", Arity = ArgumentArity.ZeroOrOne };
        var command = new IrsCommand("board", "Count a whole terminal: its start, its work on a frame's commands, and its heap.", $"{Help.Invocation} board", $"{Help.Invocation} board run") { folder };
        command.SetAction(parsed => Show(shell, BoardCost.OfTerminal(parsed.GetValue(folder) is { } path ? Workload.Read(path, Frames, shell.Warn) : Workload.Hall(Frames))));
        return command;
    }

    private static void Show(Shell shell, BoardCost cost)
    {
        static string[] Row(string name, long value) => [name, $"{value:N0}"];

        WholeHeap heap = cost.Heap;
        shell.Table(["Work", "Instructions"], [Row("From power-on to a first answer", cost.Start), Row("A frame's commands", cost.Commands)]);
        shell.Table(
            ["Heap", "Bytes"],
            [
                Row("In all", heap.Bytes), Row("The runtime, its libraries and the ports", WholeHeap.RestOfTheImage), Row("The portable assemblies' tables", heap.Tables),
                .. heap.Objects.Take(Fields).Select(part => Row(part.Field, part.Bytes)), Row("Other fields", heap.Objects.Skip(Fields).Sum(part => part.Bytes)),
            ]);
    }
}
