using System.CommandLine;
using Irs.Bench.Counting;
using Irs.Cli;

namespace Irs.Bench.Commands;

internal static class SlotCommand
{
    public static Command Create(Shell shell)
    {
        var command = new IrsCommand("slot", "Count the IL instructions of one training slot on a surface, above the port calls, for each chip.", $"{Help.Invocation} slot");
        command.SetAction(_ =>
        {
            shell.Table(["Chip", "On the trigger line", "First slot", "SPI writes", "By command"], SlotCost.OfEachChip().Select(cost => new[]
            {
                $"{cost.Chip}", $"{cost.Triggered:N0}", $"{cost.First:N0}", $"{cost.SpiWrites}", $"{cost.Commanded:N0}",
            }));
            shell.Print();
            shell.Print($"In a cell, with its checks of the time, a slot on 74HC595s is {CellSlotCost.Measure():N0}.");
            return 0;
        });
        return command;
    }
}
