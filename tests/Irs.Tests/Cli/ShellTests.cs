using System.CommandLine;
using System.Diagnostics;
using Irs.Cli;
using Irs.Client;
using Irs.Sim;

namespace Irs.Tests.Cli;

public sealed class ShellTests : IDisposable
{
    private readonly StringWriter output = new();
    private readonly StringWriter error = new();

    private Shell Shell => new(() => Stream.Null, output, error, () => default);

    public void Dispose()
    {
        output.Dispose();
        error.Dispose();
    }

    [Fact]
    public void Every_commands_help_has_examples_that_parse()
    {
        RootCommand root = IrsApp.Build(Shell);
        static IEnumerable<string> Paths(Command command, string path) => command.Subcommands.SelectMany(child => Paths(child, $"{path} {child.Name}")).Prepend(path);

        Assert.All(Paths(root, ""), path =>
        {
            string[] help = CliRun.Of([.. path.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]).Succeeded().Lines;
            string[] examples = [.. help.SkipWhile(line => line != "Examples:").Skip(1).Select(line => line.Trim().Split(['<', '>', '|'])[0])];

            Assert.Contains(examples, example => example.StartsWith($"irs{path}", StringComparison.Ordinal));
            Assert.All(examples, example => Assert.Empty(root.Parse(example["irs".Length..]).Errors));
        });
    }

    [Fact]
    public void Help_may_be_asked_for_as_a_command()
    {
        Assert.Equal(CliRun.Of("--help"), CliRun.Of("help").Succeeded());
        Assert.Equal(CliRun.Of("site", "new", "--help"), CliRun.Of("help", "site", "new").Succeeded());
    }

    [Fact]
    public void A_word_among_numbers_does_not_move_their_column_to_the_left()
    {
        Shell.Table(["", "Figure", "Name"], [["a", "1 cm", "x"], ["b", "100 cm", "yy"], ["c", "no fix", "3"]]);

        Assert.Contains("a     1 cm   x\n", output.ToString().ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("estimat capture.csv --site s", "did you mean 'estimate'?")]
    [InlineData("site", "a command is needed: new")]
    [InlineData("simulate room.json", "'room.json' is not understood here; a value follows its option, as in: irs simulate --site site.json")]
    [InlineData("calibrate V1.s2p V2.s2p --bits 4", "'V2.s2p' is not understood here; give one PATH;")]
    [InlineData("simulate walk", "did you mean '--walk'?")]
    [InlineData("trial", "BENCH is missing. Where each board is")]
    [InlineData("calibrate sweeps --bits 4 --frequency 5.8GHz", "from 0 to 1E+13, with no unit, found '5.8GHz'")]
    [InlineData("site new --froce", "did you mean '--force'?")]
    [InlineData("estimate --jsno capture.csv --site s --codebook c", "did you mean '--json'?")]
    [InlineData("estimate capture.csv --site s", "'--codebook' is required")]
    [InlineData("estimate capture.csv --site s --codebook c --method papr", "did you mean 'paper'?")]
    [InlineData("estimate capture.csv --site s --codebook c --method", "--method")]
    [InlineData("estimate capture.csv --site @lost.json --codebook c", "@lost.json: no such file")]
    public void Bad_usage_exits_with_2_and_prints_no_result(string line, string message)
    {
        CliRun run = CliRun.Of(line.Split(' '));

        run.Refused(message);
        Assert.Empty(run.Output);
    }

    [Theory]
    [InlineData("--power 1,5")]
    [InlineData("--power NaN")]
    [InlineData("--power 31")]
    [InlineData("--frames 1.5")]
    [InlineData("--frames 99999999999")]
    public void A_number_that_could_be_misread_is_refused(string line)
    {
        RootCommand root = [Options.Number("--power", "DBM", "", -30, 30), Options.Whole("--frames", "", 1, 1000)];
        root.SetAction(_ => 0);

        Assert.Equal(2, IrsApp.Run(root, [], line.Split(' '), Shell));
        Assert.Contains($"found '{line.Split(' ')[1]}'", error.ToString());
    }

    [Fact]
    public void A_failure_becomes_one_line_and_an_exit_code()
    {
        int Run(Exception failure)
        {
            var root = new RootCommand();
            root.SetAction(int (_) => throw failure);
            return IrsApp.Run(root, [], ["--"], Shell);
        }

        Assert.Equal([2, 1, 130], [Run(new AggregateException(new InputException("a.csv", "line 2", "bad"))), Run(new IOException("full")), Run(new OperationCanceledException())]);
        Assert.Equal("error: a.csv, line 2: bad\nerror: full\ninterrupted\n", error.ToString().ReplaceLineEndings("\n"));
    }

    [PosixFact]
    public void A_log_that_cannot_be_written_does_not_change_the_exit_code()
    {
        using var folder = new TempFolder();
        using Process irs = Process.Start("sh", ["-c", "dotnet \"$0\" site new --out \"$1\" 2>&-", typeof(IrsApp).Assembly.Location, folder["site.json"]]);
        irs.WaitForExit();

        Assert.Equal((0, true), (irs.ExitCode, File.Exists(folder["site.json"])));
    }

    [Fact]
    public void Users_text_cannot_style_or_command_the_terminal()
    {
        Shell.Table(["[red]id"], [["[/]\u001B[2J\u202E"]]);
        Shell.Warn("a\r\u009Bb");

        Assert.Contains("[red]id", output.ToString());
        Assert.Contains(@"[/]\u001B[2J\u202E", output.ToString());
        Assert.Equal(@"warning: a\u000D\u009Bb", error.ToString().TrimEnd());
    }

    [Fact]
    public void Progress_counts_every_threads_steps_on_standard_error()
    {
        using (Progress progress = Shell.Progress("Frames", 1000))
        {
            Parallel.For(0, 1000, _ => progress.Advance());
        }

        Assert.EndsWith("Frames: 1000/1000", error.ToString().TrimEnd());
        Assert.Empty(output.ToString());
    }

    [Fact]
    public void A_new_site_can_be_read_and_is_not_replaced_unasked()
    {
        using var folder = new TempFolder();
        string path = folder["rooms/site.json"];

        CliRun.Of("site", "new", "--out", path).Succeeded();
        CliRun.Of("site", "new", "--hall", "--out", path).Refused("exists already", "--force");
        Assert.Equal(7, SiteFile.Read(path).Anchors.Count);

        CliRun.Of("site", "new", "--hall", "--force", "--out", path).Succeeded();
        Assert.Equal(SitePlan.Hall.Anchors, SiteFile.Read(path).Anchors);
    }
}
