using System.Diagnostics;
using System.Text.RegularExpressions;
using Irs.Cli;

namespace Irs.Tests;

/// <summary>
/// The manual is run as it is written. A page's <c>sh</c> blocks run in order in one empty folder, after
/// each block with a <c>title="name"</c> before them has been saved under that name.
/// </summary>
public partial class ManualTests
{
    private static readonly string[] AllPages =
        ["README.md", .. Directory.GetFiles(Repository.Source["docs"], "*.md").Select(page => $"docs/{Path.GetFileName(page)}").Order()];

    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> PagesWithCommands => [.. AllPages.Where(page => Read(page).Contains("```sh\n", StringComparison.Ordinal))];

    [PosixTheory]
    [MemberData(nameof(PagesWithCommands))]
    [Trait("Speed", "Slow")]
    public async Task The_commands_that_a_page_shows_succeed(string page)
    {
        using var folder = new TempFolder();
        foreach (Match block in Block().Matches(Read(page)))
        {
            if (block.Groups["title"].Success)
            {
                File.WriteAllText(folder[block.Groups["title"].Value], block.Groups["text"].Value);
            }
            else if (block.Groups["language"].Value == "sh")
            {
                var start = new ProcessStartInfo("/bin/sh", ["-ec", $"irs() {{ dotnet \"$IRS\" \"$@\"; }}\n{{ {block.Groups["text"].Value} }} > /dev/null"])
                {
                    WorkingDirectory = folder["."],
                    RedirectStandardError = true,
                    Environment = { ["IRS"] = typeof(IrsApp).Assembly.Location },
                };
                using Process shell = Process.Start(start)!;
                string error = await shell.StandardError.ReadToEndAsync();
                await shell.WaitForExitAsync();
                Assert.True(shell.ExitCode == 0, $"{block.Value}\n{error}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist(string page)
    {
        foreach (Match link in Link().Matches(Block().Replace(Read(page), "")))
        {
            string file = link.Groups["file"].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), link.Groups["file"].Value);
            Assert.True(Path.Exists(Repository.Source[file]), link.Value);
            Assert.True(!link.Groups["heading"].Success || Headings(file).Contains(link.Groups["heading"].Value), link.Value);
        }
    }

    [Fact]
    public void The_readme_lists_every_page() => Assert.All(AllPages.Skip(1), page => Assert.Contains($"({page})", Read("README.md"), StringComparison.Ordinal));

    private static string Read(string page) => File.ReadAllText(Repository.Source[page]);

    private static IEnumerable<string> Headings(string page) => Read(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-')));

    [GeneratedRegex("""^```(?<language>\w*)( title="(?<title>[^"]+)")?\n(?<text>.*?)^```""", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();
}
