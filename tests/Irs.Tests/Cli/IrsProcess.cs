using System.Diagnostics;
using System.Text.RegularExpressions;
using Irs.Cli;

namespace Irs.Tests.Cli;

/// <summary><c>irs</c> in a process of its own, which does not outlive the test.</summary>
internal sealed partial class IrsProcess : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    private readonly Process process;

    public IrsProcess(params string[] args) => process = Process.Start(
        new ProcessStartInfo("dotnet", [typeof(IrsApp).Assembly.Location, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>Runs it to its end with a limit on the size of its files, which fails a write halfway just as a full disk does.</summary>
    public static (int ExitCode, string Error) WithSmallFiles(string[] args)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-c", "trap '' XFSZ; ulimit -f 100; exec dotnet \"$@\" > /dev/null", "sh", typeof(IrsApp).Assembly.Location, .. args])
        {
            RedirectStandardError = true,

            // The runtime otherwise maps its code through a file, which the limit would refuse.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };
        using Process limited = Process.Start(start)!;
        string error = limited.StandardError.ReadToEnd();
        limited.WaitForExit();
        return (limited.ExitCode, error);
    }

    /// <summary>Waits, without any claim about speed, for something that the process does.</summary>
    public void Await(Func<bool> done)
    {
        for (long began = Stopwatch.GetTimestamp(); !done(); Thread.Sleep(10))
        {
            Assert.True(!process.HasExited && Stopwatch.GetElapsedTime(began) < Limit, process.HasExited ? process.StandardError.ReadToEnd() : "It never happened.");
        }
    }

    /// <summary>The next line on standard error.</summary>
    public string ReadNote() => process.StandardError.ReadLine() ?? throw new InvalidOperationException("It said nothing.");

    /// <summary>The ports that <c>irs serve</c> lists.</summary>
    public int[] ServedPorts(int boards)
    {
        var ports = new List<int>();
        while (ports.Count < boards)
        {
            string line = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(process.StandardError.ReadToEnd());
            ports.AddRange(Address().Matches(line).Select(match => int.Parse(match.Groups[1].Value, provider: null)));
        }

        return [.. ports];
    }

    /// <summary>Sends a signal, such as TERM, and returns the exit code.</summary>
    public int Signal(string name)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -{name} {process.Id}"]);
        Assert.True(process.WaitForExit(Limit));
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"127\.0\.0\.1:(\d+)")]
    private static partial Regex Address();
}
