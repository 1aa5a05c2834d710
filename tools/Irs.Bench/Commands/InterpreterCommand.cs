using System.CommandLine;
using Irs.Bench.Interpreter;
using Irs.Cli;

namespace Irs.Bench.Commands;

internal static class InterpreterCommand
{
    public static Command Create(Shell shell)
    {
        var command = new IrsCommand("interpreter", "Time cold and tracked fixes beside the float baseline, in one run of nanoFramework's interpreter.", $"{Help.Invocation} interpreter");
        command.SetAction(_ =>
        {
            if (NanoInterpreter.WhyMissing() is { } cause)
            {
                throw new InvalidOperationException(cause);
            }

            shell.Note("Building for the interpreter and running there; this takes about half a minute.");
            IReadOnlyList<RaceResult> results = InterpreterRace.Run(shell.Cancellation);
            shell.Table(["Estimator", "Frames", "Median ms", "Median instructions", "ns each", "Times faster"], results.Select(result => new[]
            {
                result.Name, $"{result.Frames}", $"{result.Milliseconds:N2}", $"{result.Instructions:N0}",
                $"{1e6 * result.Milliseconds / result.Instructions:F1}", $"{results[0].Milliseconds / result.Milliseconds:N1}",
            }));
            return 0;
        });
        return command;
    }
}
