using System.Text;
using Irs.Cli;

namespace Irs.Tests.Cli;

/// <summary>One run of <c>irs</c> inside the test's process. Tests share a working folder, so give it whole paths.</summary>
internal sealed record CliRun(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static CliRun Of(params string[] args) => Of(args, Stream.Null, CancellationToken.None);

    public static CliRun WithInput(string input, params string[] args) => Of(args, new MemoryStream(Encoding.UTF8.GetBytes(input)), CancellationToken.None);

    /// <summary>Cancelling the token stands for Ctrl-C.</summary>
    public static CliRun Of(string[] args, Stream input, CancellationToken interrupt)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int exitCode = IrsApp.Run(args, new Shell(() => input, output, error, () => interrupt));
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }

    public CliRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, with a message that holds each of these parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"exit {ExitCode}: {Error}");
        Assert.All(parts, part => Assert.Contains(part, Error, StringComparison.Ordinal));
    }
}
