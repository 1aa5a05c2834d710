using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Client;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Testbed.Virtual;
using Irs.Tests.Architecture;
using Irs.Tests.Boards;
using Irs.Tests.Cli;
using Irs.Trials;
using Microsoft.CodeAnalysis.CSharp;

namespace Irs.Tests.Client;

/// <summary>docs/library.md is compiled as a user's project would be, against the libraries alone, and run.</summary>
public partial class LibraryPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.Source["docs/library.md"]);

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_examples_compile_and_pass_whatever_the_users_culture()
    {
        using var folder = new TempFolder();
        CliRun.Of("simulate", "--frames", "5", "--out", folder["run"]).Succeeded();
        using var server = new BoardServer(BoardServer.Prepared(DeploymentFiles.Read(null, null), 0), 0);
        string page = Page.Replace("\"run/", $"@\"{folder["run"]}/", StringComparison.Ordinal).Replace("127.0.0.1:5025", server.Endpoint.Name, StringComparison.Ordinal);
        using var image = new MemoryStream();

        var result = Project.Compile("Examples", Example().Matches(page).Select(block => CSharpSyntaxTree.ParseText(block.Groups[1].Value)), Project.All.Where(project => project.IsLibrary), "Xunit").Emit(image);

        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        Type[] examples = Assembly.Load(image.ToArray()).GetExportedTypes();
        Assert.Equal(3, examples.Length);
        InSwedish(() => Assert.All(examples, example => example.GetMethods().Single(method => method.IsDefined(typeof(FactAttribute))).Invoke(Activator.CreateInstance(example), null)));
    }

    [Fact]
    public void The_page_names_every_public_type() => Assert.All(
        [.. typeof(RemoteBoard).Assembly.GetExportedTypes(), .. typeof(TrialRunner).Assembly.GetExportedTypes()],
        type => Assert.Contains($"`{type.Name}`", Page[Page.IndexOf("## The whole API", StringComparison.Ordinal)..], StringComparison.Ordinal));

    [Fact]
    public void A_trial_records_the_same_files_as_the_command_does_whatever_the_users_culture()
    {
        using var folder = new TempFolder();
        string bench = folder.Write("bench.json", """{ "samples": { "source": "simulated", "seed": -3, "powerOnly": true } }""");
        CliRun.Of("trial", bench, "--frames", "2", "--out", folder["command"]).Succeeded();

        InSwedish(() => new TrialRunner(bench).Run(2, folder["library"]));

        Assert.All(Directory.GetFiles(folder["command"]).Select(Path.GetFileName).Except([RunFiles.Report]), name =>
            Assert.Equal(File.ReadAllText(folder[$"command/{name}"]), File.ReadAllText(folder[$"library/{name}"])));
        Assert.Contains("Replace", Assert.Throws<InputException>(() => new TrialRunner(bench).Run(1, folder["library"])).Message, StringComparison.Ordinal);
        Assert.Single(new TrialRunner(bench) { Replace = true }.Run(1, folder["library"]).Fixes);
    }

    [Fact]
    public void A_boards_failures_come_as_exceptions_that_a_user_can_name()
    {
        using var server = new BoardServer(BoardServer.Prepared(Desk.Deployment, 1), 0);
        using var board = RemoteBoard.OnTcp(server.Endpoint.Name);

        InSwedish(() => board.Steer(-12.5));
        Assert.Contains("-90", Assert.Throws<InputException>(() => board.Steer(120)).Message, StringComparison.Ordinal);
        server.Dispose();
        Assert.Throws<IOException>(board.SwitchOff);
        board.Dispose();
        Assert.Throws<ObjectDisposedException>(board.SwitchOff);
    }

    [Fact]
    public void A_panel_is_steered_and_focused_as_by_its_own_commands()
    {
        using var server = new BoardServer(BoardServer.Prepared(new Deployment(SitePlan.Bench, SitePlan.Bench.RandomCodebook(1, 16)), 1), 0);
        using var panel = RemoteBoard.OnTcp(server.Endpoint.Name);
        string After(Action change)
        {
            panel.Ask("STAT 0");
            InSwedish(change);
            return panel.Ask("STAT:PAGE? 0");
        }

        Assert.Equal(After(() => panel.Ask("STE:PLAN -20.5,10,1.5")), After(() => panel.Steer(-20.5, 10, 1.5)));
        Assert.Equal(After(() => panel.Ask("STE:POIN 1.5,2,1")), After(() => panel.Focus(new Vec3(1.5, 2, 1))));
        Assert.NotEqual(After(() => panel.Steer(-20.5, 10)), After(() => panel.Steer(10, -20.5)));
    }

    // A decimal comma, and a minus that is not ASCII.
    private static void InSwedish(Action action)
    {
        CultureInfo usual = CultureInfo.CurrentCulture;
        var swedish = (CultureInfo)usual.Clone();
        (swedish.NumberFormat.NumberDecimalSeparator, swedish.NumberFormat.NumberGroupSeparator, swedish.NumberFormat.NegativeSign) = (",", " ", "\u2212");
        CultureInfo.CurrentCulture = swedish;
        try
        {
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [GeneratedRegex("```csharp(.+?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
