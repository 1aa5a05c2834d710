using Irs.Client;
using Irs.IO;
using Irs.Sim;
using Spectre.Console;

namespace Irs.Cli;

/// <summary>
/// All that a command may know of the console. Results go to standard output; notes, warnings and progress to standard error.
/// Whatever passes through here is shown as plain text, whoever typed it.
/// </summary>
internal sealed class Shell(Func<Stream> openInput, TextWriter output, TextWriter error, Func<CancellationToken> listen)
{
    private const int UnlimitedWidth = 1000;

    private readonly Lock gate = new();
    private int statusLength;

    /// <summary>Standard output as it is, for JSON and other text that is escaped already.</summary>
    public TextWriter Out => output;

    /// <summary>Whether whoever read standard output has gone, so that more of it is of no use.</summary>
    public bool OutputClosed => output is StandardOutput { IsClosed: true };

    /// <summary>Whether standard error is a screen, on which a line can be redrawn.</summary>
    public bool IsLive { get; private init; }

    public bool OutputIsLive { get; private init; }

    /// <summary>Cancelled by Ctrl-C. A command that reads this must stop soon after; one that does not is simply ended.</summary>
    public CancellationToken Cancellation => listen();

    private int Width { get; init; } = UnlimitedWidth;

    public static Shell OfProcess(Interrupt interrupt)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = SafeFile.Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), SafeFile.Utf8) { AutoFlush = true };
        return new Shell(Console.OpenStandardInput, new StandardOutput(), error, interrupt.Listen)
        {
            IsLive = !Console.IsErrorRedirected,
            OutputIsLive = !Console.IsOutputRedirected,
            Width = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? UnlimitedWidth : Console.WindowWidth,
        };
    }

    /// <summary>A file, or standard input where the path is "-".</summary>
    public CaptureReader OpenCapture(string path, SitePlan site, int slots, CaptureOptions options) =>
        path == "-" ? new CaptureReader(openInput(), "standard input", site, slots, Warn, options) : new CaptureReader(path, site, slots, Warn, options);

    /// <summary>A line of the result.</summary>
    public void Print(string line = "")
    {
        lock (gate)
        {
            if (OutputIsLive)
            {
                Status("");
            }

            output.WriteLine(UserText.Printable(line));
        }
    }

    /// <summary>A line on standard error.</summary>
    public void Note(string line)
    {
        lock (gate)
        {
            Status("");
            Tell(UserText.Printable(line) + error.NewLine);
        }
    }

    public void Warn(string message) => Note($"warning: {message}");

    /// <summary>A table of the result. Columns of numbers are set to the right, even where words such as "no fix" stand in for a few.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] body = [.. rows];
        Table table = new Table().Border(TableBorder.Simple);
        for (int column = 0; column < headers.Count; column++)
        {
            int numbers = body.Count(row => column >= row.Count || row[column].TrimStart('-', '+', '<', '>', ' ') is [] or [>= '0' and <= '9', ..]);
            bool numeric = column > 0 && 3 * numbers >= 2 * body.Length;
            table.AddColumn(new TableColumn(new Text(UserText.Printable(headers[column]))) { Alignment = numeric ? Justify.Right : Justify.Left });
        }

        foreach (IReadOnlyList<string> row in body)
        {
            table.AddRow(row.Select(cell => new Text(UserText.Printable(cell))));
        }

        using var drawn = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            Out = new AnsiConsoleOutput(drawn),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        (console.Profile.Width, console.Profile.Capabilities.Unicode) = (Width, true);
        console.Write(table);
        foreach (string line in drawn.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0))
        {
            Print(line);
        }
    }

    /// <summary>Starts to show progress toward a total; dispose of it when the work ends.</summary>
    public Progress Progress(string label, long total) => new(this, label, total);

    /// <summary>Draws a line that the next status, or any other line, replaces. Only for a live screen.</summary>
    internal void Status(string line)
    {
        lock (gate)
        {
            if (statusLength > 0 || line.Length > 0)
            {
                line = UserText.Printable(line);
                line = line[..Math.Min(line.Length, Math.Min(Width, 80) - 1)];
                Tell($"\r{line.PadRight(statusLength)}\r");
                statusLength = line.Length;
            }
        }
    }

    private void Tell(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A full log or a closed terminal must not end the run, and there is nowhere left to say so.
        }
    }
}
