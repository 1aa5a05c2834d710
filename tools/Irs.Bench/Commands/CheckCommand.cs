using System.CommandLine;
using Irs.Cli;

namespace Irs.Bench.Commands;

internal static class CheckCommand
{
    private const string DefaultFile = "tools/Irs.Bench/recorded-costs.json";

    public static Command Create(Shell shell)
    {
        Option<string> file = Options.File("--file", $"The recorded costs; by default {DefaultFile}.");
        Option<bool> record = Options.Flag("--record", "Take today's costs as the new record.");
        var command = new IrsCommand("check", "Fail if a cost on the project's own frames has risen above its record.", $"{Help.Invocation} check", $"{Help.Invocation} check --record") { file, record };
        command.SetAction(parsed => Run(shell, RecordedCosts.Measure(), parsed.GetValue(file) ?? DefaultFile, parsed.GetValue(record)));
        return command;
    }

    public static int Run(Shell shell, IReadOnlyList<RecordedCost> figures, string path, bool record)
    {
        if (record)
        {
            RecordedCosts.Write(path, figures);
        }

        (RecordedCost Now, long Recorded)[] rows = [.. figures.Zip(RecordedCosts.Read(path, figures))];
        shell.Table(["Figure", "Now", "Recorded", "Budget", ""], rows.Select(row => new[]
        {
            row.Now.Name, $"{row.Now.Value:N0}", $"{row.Recorded:N0}", $"{row.Now.Budget:N0}",
            row.Now.Value > row.Recorded ? "risen" : row.Now.Value > row.Now.Budget ? "over budget" : "",
        }));
        string[] risen = [.. rows.Where(row => row.Now.Value > row.Recorded).Select(row => row.Now.Name)];
        if (risen.Length > 0)
        {
            shell.Note($"error: risen above the record: {string.Join("; ", risen)}. If the change is worth it, run: {Help.Invocation} check --record");
        }

        return risen.Length > 0 ? IrsApp.Failed : 0;
    }
}
