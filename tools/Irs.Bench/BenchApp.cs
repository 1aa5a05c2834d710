using System.CommandLine;
using Irs.Bench.Commands;
using Irs.Bench.Counting;
using Irs.Cli;

namespace Irs.Bench;

/// <summary>The benchmark's commands, on the shell that <c>irs</c> has.</summary>
internal static class BenchApp
{
    /// <summary>Only the host's own timing and the soak need the assemblies as they were built; all else runs among the instrumented ones.</summary>
    public static int Run(string[] args) => args is [HostCommand.Name or SoakCommand.Name, ..] ? RunOnConsole(args) : CountingContext.Run(RunOnConsole, args);

    public static int Run(string[] args, Shell shell)
    {
        var root = new RootCommand("What the firmware costs in instructions, memory and time.")
        {
            CostCommand.Create(shell),
            CheckCommand.Create(shell),
            SlotCommand.Create(shell),
            BoardCostCommand.Create(shell),
            GrowthCommand.Create(shell),
            InterpreterCommand.Create(shell),
            HostCommand.Create(shell),
            SoakCommand.Create(shell),
            FramesCommand.Create(shell),
        };
        return IrsApp.Run(root, [$"{Help.Invocation} cost", $"{Help.Invocation} check"], args, shell);
    }

    private static int RunOnConsole(string[] args)
    {
        using var interrupt = new Interrupt();
        return Run(args, Shell.OfProcess(interrupt));
    }
}
