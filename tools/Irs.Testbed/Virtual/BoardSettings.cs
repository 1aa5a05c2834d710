using System.Globalization;
using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

namespace Irs.Testbed.Virtual;

/// <summary>A board's settings, as the commands that make them. A settings file holds the same lines, and comments after a #.</summary>
public static partial class BoardSettings
{
    private const int MaxMegabytes = 4;

    private static readonly string[] Actions = [CommandNames.Short(CommandName.Apply), CommandNames.Short(CommandName.Save)];

    /// <summary>A file's settings as a board would list them. The firmware's own parser checks each line, on a virtual board.</summary>
    public static IReadOnlyList<string> ReadFile(string path)
    {
        BoardClient judge = Judge();
        foreach ((int index, string line) in TextInput.ReadAll(path, MaxMegabytes).ReplaceLineEndings("\n").Split('\n').Index())
        {
            string command = string.Join(' ', Uncommented().Match(line).Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            bool StartsWith(string start) => command.TrimStart(':').Replace("CONFIGURE", "CONF", StringComparison.OrdinalIgnoreCase).StartsWith(start, StringComparison.OrdinalIgnoreCase);
            InputException Refusal(string cause) => new(path, $"line {index + 1}", cause);
            if (command.Length == 0 || Actions.Any(StartsWith))
            {
                if (SetsMore().IsMatch(command))
                {
                    throw Refusal("give the settings after CONF:APPL or CONF:SAVE a line of their own");
                }

                continue;
            }

            if (Envelope.HoldsSecret(command))
            {
                throw Refusal("a file of settings holds no key or password; give them to 'irs cell configure'");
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

        return judge.ListDraft() is { Count: > 0 } settings ? settings : throw new InputException(path, null, "holds no settings");
    }

    /// <summary>The settings in force.</summary>
    public static IReadOnlyList<string> InForce(BoardClient board)
    {
        board.RevertDraft();
        return board.ListDraft();
    }

    /// <summary>Listed settings with another role, site and codebook in the place of their own.</summary>
    public static IReadOnlyList<string> Merge(IEnumerable<string> listed, IEnumerable<string> deployed) => [.. listed.Where(line => !Deployment.Replaces(line)), .. deployed];

    /// <summary>Puts settings in force until the board restarts. Settings that it refuses are the user's fault, and change nothing.</summary>
    public static void Apply(BoardClient board, IEnumerable<string> settings) => FaultException.BlamingUser(() =>
    {
        board.Draft(settings);
        board.ApplyDraft();
    });

    /// <summary>Sends settings, reads them back, and only then stores them. Returns what the board listed.</summary>
    public static IReadOnlyList<string> Store(BoardClient board, IReadOnlyList<string> settings)
    {
        IReadOnlyList<string> listed = [];
        FaultException.BlamingUser(() =>
        {
            BoardClient judge = Judge();
            judge.Draft(settings);
            board.Draft(settings);
            listed = board.ListDraft();
            if (judge.ListDraft().Except(listed).FirstOrDefault() is { } lost)
            {
                throw new FaultException(board.Name, FaultKind.Mismatch, $"did not read back {UserText.Quote(lost)}; nothing was stored");
            }

            board.SaveDraft();
        });
        return listed;
    }

    /// <summary>Stores a file's settings, or keeps the board's own, with a part in a site laid over them. Returns how many the board now holds.</summary>
    public static int Configure(BoardClient board, IReadOnlyList<string>? typed, (Deployment Deployment, int? Link)? part, Action<string> warn)
    {
        IReadOnlyList<string> settings = typed ?? InForce(board);
        if (part is var (deployment, link))
        {
            bool limitIsTyped = typed?.Any(line => line.StartsWith($"{Keys.Short(Key.WorkLimit)} ", StringComparison.Ordinal)) == true;
            bool wantsLimit = link is null && !limitIsTyped;
            if (wantsLimit && board.HasFirstFirmware)
            {
                warn("the board's firmware is release 0.1, which has no work limit; flash it to get one");
            }

            settings = Merge(settings, [.. deployment.SettingsOf(link), .. wantsLimit && !board.HasFirstFirmware ? [WorkLimit(deployment, settings)] : Array.Empty<string>()]);
        }

        int count = Store(board, settings).Count;
        if (!board.HasRole())
        {
            warn("the board now has no role, so it drives no pin; add CONF:ROLE and CONF:ARR to the file, or give it a part in a site with --as");
        }

        return count;
    }

    /// <summary>The limit that suits a site and a terminal's listed settings. The paper's method takes a fixed amount of work, and gets none.</summary>
    private static string WorkLimit(Deployment deployment, IReadOnlyList<string> listed)
    {
        bool Says(Key key, string word) => listed.Any(line => line.StartsWith($"{Keys.Short(key)} ", StringComparison.Ordinal) && line.EndsWith(word, StringComparison.Ordinal));
        int limit = Says(Key.Method, "PAPER") ? 0 : deployment.SuitableWorkLimit(Says(Key.Receiver, "POWER") ? SampleKind.PowerOnly : SampleKind.Coherent);
        return string.Create(CultureInfo.InvariantCulture, $"{Keys.Short(Key.WorkLimit)} {limit}");
    }

    // A # starts a comment, unless it is in quotes or stands where a parameter is due, as in CONF:CHIP:ADDR #H1F.
    [GeneratedRegex("""^(?:"[^"]*"|(?=#)(?<=(?:^|;)\s*[^\s;]+\s+|,\s*)#(?=[HQB][0-9A-F]+\b)|[^#])*""", RegexOptions.IgnoreCase)]
    private static partial Regex Uncommented();

    [GeneratedRegex("; ?[^ ;]+ [^;]")]
    private static partial Regex SetsMore();

    private static BoardClient Judge()
    {
        BoardClient judge = VirtualTransport.ClientOf(new VirtualBoard(), "a board");
        judge.Open();
        return judge;
    }
}
