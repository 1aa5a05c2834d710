using Irs.Boards;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

namespace Irs.Testbed.Virtual;

/// <summary>A board's settings, as the commands that make them. A settings file holds the same lines, and comments after a #.</summary>
public static class BoardSettings
{
    private const int MaxMegabytes = 4;
    private const int MaxLines = 100_000;

    private static readonly string[] Actions = ["CONF:APPL", "CONF:SAVE", "CONFIGURE:APPL", "CONFIGURE:SAVE"];

    /// <summary>A file's settings as a board would list them. The firmware's own parser checks each line, on a virtual board.</summary>
    public static IReadOnlyList<string> ReadFile(string path)
    {
        BoardClient judge = Judge();
        foreach ((int index, string line) in TextInput.ReadAll(path, MaxMegabytes).ReplaceLineEndings("\n").Split('\n').Index())
        {
            string command = string.Join(' ', line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            bool StartsWith(string start) => command.TrimStart(':').StartsWith(start, StringComparison.OrdinalIgnoreCase);
            InputException Refusal(string cause) => new(path, $"line {index + 1}", cause);
            if (command.Length == 0 || Actions.Any(StartsWith))
            {
                continue;
            }

            if (!StartsWith("CONF") || command.Contains('?'))
            {
                throw Refusal($"expected a setting such as 'CONF:CHIP HC595', found {UserText.Quote(command)}");
            }

            try
            {
                judge.Ask(Envelope.Objection(command) is { } objection ? throw Refusal(objection) : command);
            }
            catch (FaultException refused)
            {
                throw Refusal($"a board {refused.Fault.Detail}");
            }
        }

        return List(judge) is { Count: > 0 } settings ? settings : throw new InputException(path, null, "holds no settings");
    }

    /// <summary>The settings in force.</summary>
    public static IReadOnlyList<string> InForce(BoardClient board)
    {
        board.AskSlow("CONF:REV");
        return List(board);
    }

    /// <summary>Listed settings with another role, site and codebook in the place of their own.</summary>
    public static IReadOnlyList<string> Merge(IEnumerable<string> listed, IEnumerable<string> deployed) => [.. listed.Where(line => !Deployment.Replaces(line)), .. deployed];

    /// <summary>Puts settings in force until the board restarts. Settings that it refuses are the user's fault, and change nothing.</summary>
    public static void Apply(BoardClient board, IEnumerable<string> settings) => FaultException.BlamingUser(() =>
    {
        Draft(board, settings);
        board.AskSlow("CONF:APPL");
    });

    /// <summary>Sends settings, reads them back, and only then stores them. Returns what the board listed.</summary>
    public static IReadOnlyList<string> Store(BoardClient board, IReadOnlyList<string> settings)
    {
        IReadOnlyList<string> listed = [];
        FaultException.BlamingUser(() =>
        {
            BoardClient judge = Judge();
            Draft(judge, settings);
            Draft(board, settings);
            listed = List(board);
            if (List(judge).Except(listed).FirstOrDefault() is { } lost)
            {
                throw new FaultException(board.Name, FaultKind.Mismatch, $"did not read back {UserText.Quote(lost)}; nothing was stored");
            }

            board.AskSlow("CONF:SAVE");
        });
        return listed;
    }

    private static BoardClient Judge()
    {
        BoardClient judge = VirtualTransport.ClientOf(new VirtualBoard(), "a board");
        judge.Open();
        return judge;
    }

    private static void Draft(BoardClient board, IEnumerable<string> settings)
    {
        board.Ask("CONF:CLE");
        foreach (string setting in settings)
        {
            board.Ask(setting);
        }
    }

    private static List<string> List(BoardClient board) =>
        [.. Enumerable.Range(0, MaxLines).Select(line => board.Ask($"CONF:LIST? {line}")).TakeWhile(line => line != Wire.None)];
}
