using System.Text;
using System.Text.RegularExpressions;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>Holds the manual's pages on commands and settings to the firmware.</summary>
public partial class ReferenceTests
{
    [Fact]
    public void The_reference_lists_exactly_the_boards_commands() =>
        Assert.Equal(FuzzTests.CommandHeaders().Order(), Rows("commands.md").Select(row => row[0]).Order());

    [Fact]
    public void The_reference_lists_exactly_the_boards_settings_with_their_defaults()
    {
        string[][] rows = [.. Rows("settings.md")];
        Assert.Equal(Enum.GetValues<Key>().Select(Keys.Name).Order(), rows.Select(row => row[0]).Order());
        var board = new VirtualBoard();
        Assert.All(rows.Where(row => !row[1].Contains('*')), row => Assert.Equal(row[2] == "" ? "NONE" : row[2], board.Ask(row[0] + "?"), ignoreCase: true));
    }

    [Fact]
    public void The_reference_lists_exactly_the_boards_errors()
    {
        static string Row(ErrorCode code)
        {
            var title = new LineWriter();
            CommandException.Describe(title, code, "");
            return $"| {(int)code} | {AsciiText.Text(title.Bytes, 0, title.Count)} |";
        }

        Assert.Equal(
            Enum.GetValues<ErrorCode>().Except([ErrorCode.None]).Select(Row).Order(),
            ErrorRow().Matches(Page("commands.md")).Select(match => match.Value).Order());
    }

    [Fact]
    public void No_name_hides_another()
    {
        string[] names = [.. FuzzTests.CommandHeaders(), .. FuzzTests.KeyHeaders()];
        Assert.Distinct(names.Select(name => string.Concat(name.Where(letter => !char.IsLower(letter)))));
        Assert.Distinct(names.Select(name => name.ToUpperInvariant()));
    }

    [Fact]
    public void Every_name_is_found_in_its_short_and_its_long_form()
    {
        static IEnumerable<Parameters> Forms(string name) => new[] { name.ToLowerInvariant(), AsciiText.ShortForm(name) }.Select(form =>
        {
            var given = new Parameters(Encoding.ASCII.GetBytes(form));
            given.Open(0, form.Length);
            return given;
        });

        Assert.All(Enum.GetValues<CommandName>(), command => Assert.Equal([(int)command, (int)command], Forms(CommandNames.Header(command)).Select(CommandNames.Find)));
        Assert.All(Enum.GetValues<Key>(), key => Assert.Equal([(int)key, (int)key], Forms(Keys.Name(key)).Select(Keys.Find)));
    }

    [Theory]
    [InlineData("commands.md")]
    [InlineData("settings.md")]
    public void The_conversations_shown_are_what_a_board_says(string page)
    {
        var board = new VirtualBoard();
        string[] exchanges = [.. Conversation().Matches(Page(page)).SelectMany(block => ("\n" + block.Groups[1].Value).Split("\n> ").Skip(1))];
        Assert.NotEmpty(exchanges);
        foreach (string[] lines in exchanges.Select(exchange => exchange.Split('\n', 2)))
        {
            Assert.Equal(lines.ElementAtOrDefault(1) ?? "", board.Ask(lines[0]));
        }

        Assert.Equal(Talking.NoError, board.Ask("SYST:ERR?"));
    }

    private static string Page(string name) => File.ReadAllText(Repository.Source[$"docs/{name}"]).ReplaceLineEndings("\n");

    private static IEnumerable<string[]> Rows(string page) =>
        Page(page).Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Replace("`", "", StringComparison.Ordinal).Split('|', StringSplitOptions.TrimEntries)[1..]);

    [GeneratedRegex(@"^\| -?\d+ \| [^|]+\|", RegexOptions.Multiline)]
    private static partial Regex ErrorRow();

    [GeneratedRegex("```text\n(> .*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Conversation();
}
