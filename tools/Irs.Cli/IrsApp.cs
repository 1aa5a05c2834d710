using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Irs.Cli.Commands;
using Irs.IO;

namespace Irs.Cli;

/// <summary>The <c>irs</c> program: its commands, and how their failures become messages and exit codes.</summary>
internal static class IrsApp
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    private static readonly string[] Examples = ["irs simulate --out run", "irs estimate run/capture.csv --site run/site.json --codebook run/codebook.json"];

    public static RootCommand Build(Shell shell) => new("Beam training and positioning for millimetre-wave links with reflecting surfaces.")
    {
        SimulateCommand.Create(shell),
        EstimateCommand.Create(shell),
        SiteCommand.Create(shell),
        CodebookCommand.Create(shell),
        PaperCommand.Create(shell),
        FirmwareCommand.Create(shell),
        CalibrateCommand.Create(shell),
        BoardCommand.Create(shell),
        ServeCommand.Create(shell),
        TrialCommand.Create(shell),
        CellCommand.Create(shell),
        WatchCommand.Create(shell),
    };

    public static int Run(string[] args, Shell shell) => Run(Build(shell), Examples, args, shell);

    /// <summary>Runs any program's commands in the same manner. The examples are those of its own help.</summary>
    public static int Run(RootCommand root, IReadOnlyList<string> examples, string[] args, Shell shell)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, examples);
        string[] words = args switch { [] => ["--help"], ["help", .. var topic] => [.. topic, "--help"], _ => args };
        try
        {
            // An id or a file's name may start with @, so there are no response files.
            ParseResult parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return parsed.Action is ParseErrorAction
                ? RefuseUsage(parsed, shell)
                : parsed.Invoke(new InvocationConfiguration { Output = shell.Out, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            Exception cause = error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;
            shell.Note(cause is OperationCanceledException ? "interrupted" : $"error: {cause.Message}");
            if (Environment.GetEnvironmentVariable("IRS_DEBUG") is { Length: > 0 })
            {
                Array.ForEach(error.ToString().Split(Environment.NewLine), shell.Note);
            }

            return cause switch { InputException => BadInput, OperationCanceledException => Interrupted, _ => Failed };
        }
    }

    private static int RefuseUsage(ParseResult parsed, Shell shell)
    {
        Command command = parsed.CommandResult.Command;

        // A misspelt option is taken for an argument, and what follows it is then blamed; name the option itself.
        string? stray = parsed.Tokens
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) || parsed.UnmatchedTokens.Contains(word));
        IEnumerable<string> faults =
            stray is not null ? [$"{UserText.Quote(stray)} is not understood here; {Advice(command, stray)}"]
            : command.Action is null ? [$"a command is needed: {UserText.List(command.Subcommands.Select(child => child.Name))}"]
            : parsed.Errors.Select(Describe);
        foreach (string fault in faults)
        {
            shell.Note($"error: {fault}");
        }

        shell.Note($"See '{PathOf(parsed.CommandResult)} --help'.");
        return BadInput;
    }

    private static string Advice(Command command, string stray)
    {
        string[] names = [.. command.Subcommands.Select(child => child.Name), .. command.Options.Select(option => option.Name)];
        bool isValue = !stray.StartsWith('-') && command.Action is not null && UserText.Nearest(stray, names) is null;
        string which = command.Arguments is [var only] ? $"give one {only.Name}; any other value" : "a value";
        return isValue && command is IrsCommand { Examples: [.., var example] }
            ? $"{which} follows its option, as in: {example}"
            : UserText.Suggest(stray.Split('=')[0], names);
    }

    // The library says that an argument is missing, but not which.
    private static string Describe(ParseError error) => error.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens: [], Argument: var missing }
        ? $"{missing.Name} is missing. {missing.Description}"
        : error.Message;

    private static string PathOf(CommandResult result) => result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "irs";

    private sealed class HelpWithExamples(HelpAction plain, IReadOnlyList<string> rootExamples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            // A parent's argument is not its subcommand's, though the library would list it.
            foreach (Argument argument in (parseResult.CommandResult.Parent as CommandResult)?.Command.Arguments ?? [])
            {
                argument.Hidden = true;
            }

            int code = plain.Invoke(parseResult);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in parseResult.CommandResult.Command is IrsCommand command ? command.Examples : rootExamples)
            {
                output.WriteLine($"  {example}");
            }

            return code;
        }
    }
}
