using Irs.Bench;
using Irs.Bench.Counting;
using Irs.Cli;
using Irs.Tests.Cli;

namespace Irs.Tests.Bench;

/// <summary>One run of the benchmark's command line, among the instrumented assemblies.</summary>
internal static class BenchRun
{
    public static CliRun Of(params string[] args)
    {
        (int exitCode, string output, string error) = CountingContext.Run(Inside, args);
        return new CliRun(exitCode, output, error);
    }

    public static CliRun With(Func<Shell, int> command)
    {
        using StringWriter output = new(), error = new();
        int exitCode = command(new Shell(() => Stream.Null, output, error, () => CancellationToken.None));
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }

    private static (int, string, string) Inside(string[] args)
    {
        CliRun run = With(shell => BenchApp.Run(args, shell));
        return (run.ExitCode, run.Output, run.Error);
    }
}
