using System.Numerics;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using static Irs.Boards.WireNumbers;

namespace Irs.Boards;

/// <summary>The commands that play a frame, and carry its samples, fix and feedback, without loss.</summary>
public static class FrameCommands
{
    public static void StartFrame(this BoardClient board) => board.Ask(CommandName.StartFrame);

    public static void Step(this BoardClient board, int step) => board.Ask(CommandName.Step, step);

    /// <summary>Starts a frame on the trigger line.</summary>
    public static void RunFrame(this BoardClient board) => board.Ask(CommandName.RunFrame);

    public static int StepsPassed(this BoardClient board) => board.Ask(CommandName.AskProgress, fields => Whole(fields[0]));

    public static void EndFrame(this BoardClient board) => board.Ask(CommandName.EndFrame);

    /// <summary>Has the board's next frame, and only that, take a shape.</summary>
    public static void Shorten(this BoardClient board, FrameShape shape) =>
        board.Ask(CommandName.ShortenFrame, shape.Slots, string.Join(',', Enumerable.Range(0, Limits.MaxAnchors).Where(shape.Plays).Select(link => Text(link))));

    /// <summary>Has an anchor do its part in serving a link. A panel takes seconds to work out its beam.</summary>
    public static void Serve(this BoardClient surface, int link, LinkRecord aim) => _ = IsPlain(aim)
        ? surface.Ask(CommandName.Serve, link, Text(aim.Aod))
        : surface.AskSlow(CommandName.ServePlanar.With(link, Text(aim.Aod), Text(aim.Aod2), Text(aim.Focus)));

    public static void DropSamples(this BoardClient terminal, int link) => terminal.Ask(CommandName.DropSamples, link);

    public static double FixMilliseconds(this BoardClient terminal) => terminal.Ask(CommandName.AskFixTime, fields => Real(fields[0])) / 1000;

    /// <summary>Replaces the terminal's samples, with those of a short frame if there is a <paramref name="shape"/>.</summary>
    public static void Upload(this BoardClient terminal, Frame frame, SampleKind kind, FrameShape? shape = null)
    {
        var full = FrameShape.Full(frame.Links, frame.Slots);
        if ((shape ??= full) != full)
        {
            terminal.Shorten(shape);
        }

        terminal.Ask(CommandName.ClearSamples);
        foreach (int link in Enumerable.Range(0, frame.Links).Where(frame.IsHeard).Where(shape.Plays))
        {
            IEnumerable<string> samples = Enumerable.Range(0, shape.Slots)
                .Select(slot => kind == SampleKind.Coherent ? $"{Text(frame.I(link, slot))},{Text(frame.Q(link, slot))}" : Text(frame.I(link, slot)));
            foreach (string command in InPieces(first => CommandName.Samples.With(link, frame.Exponent(link), first, ""), samples))
            {
                terminal.Ask(command);
            }
        }
    }

    /// <summary>What the terminal's own receiver took of a link, in √mW; null if it has no whole set.</summary>
    public static Complex[]? Download(this BoardClient terminal, int link, int slots, SampleKind kind)
    {
        Complex[] Piece(string[] fields) => fields is [Wire.None] ? [] :
        [
            .. fields[1..].Select(Whole).Chunk(kind == SampleKind.Coherent ? 2 : 1)
                .Select(parts => new Complex(parts[0], kind == SampleKind.Coherent ? parts[1] : 0) * Math.ScaleB(1, Whole(fields[0]))),
        ];

        var samples = new List<Complex>();
        while (samples.Count < slots && terminal.Ask(CommandName.AskSamples.With(link, samples.Count), Piece) is { Length: > 0 } piece)
        {
            samples.AddRange(piece);
        }

        return samples.Count == slots ? [.. samples] : null;
    }

    /// <summary>Has the terminal estimate and steer itself, and reads its fix.</summary>
    public static FixRecord Estimate(this BoardClient terminal, int links)
    {
        terminal.AskSlow(CommandName.Estimate);
        LinkRecord[] trained = [.. Enumerable.Range(0, links).Select(link => terminal.Ask(CommandName.AskWholeLink.With(link), Link))];
        FixRecord fix = terminal.Ask(CommandName.AskFix, fields => new FixRecord(
            Status(fields[0]), Triple(fields[1..4], Q16), Q16(fields[4]), Triple(fields[5..8], Q24), fields[8] == Wire.None ? null : Whole(fields[8]), trained));
        fix = terminal.Ask(CommandName.AskReason, fields => fix with { Reason = Reason(fields[0]), Chance = Q16(fields[1]), LevelDb = Q16(fields[2]) });
        return terminal.Ask(CommandName.AskNextFrame, fields => fix with { NextSlots = Whole(fields[0]), NextLinks = fields[1..].Aggregate(0, (bits, link) => bits | (1 << Whole(link))) });
    }

    /// <summary>Tells the base station of a fix's open links. It steers for the one that it picks, if there is any.</summary>
    public static (int Link, LinkRecord Aim)? PickLink(this BoardClient baseStation, FixRecord fix)
    {
        (int Index, LinkRecord Link)[] open = [.. fix.Links.Index().Where(entry => entry.Item is { Blocked: false, GainDb: not null })];
        bool plain = open.All(entry => IsPlain(entry.Link));
        string Report((int Index, LinkRecord Link) entry) =>
            $"{Text(entry.Index)},{Text(entry.Link.Aod)},{(plain ? "" : $"{Text(entry.Link.Aod2)},{Text(entry.Link.Focus)},")}{Text(entry.Link.GainDb)}";

        baseStation.Ask(CommandName.ClearFeedback);
        foreach (string command in InPieces(_ => (plain ? CommandName.Feedback : CommandName.FeedbackPlanar).With(""), open.Select(Report)))
        {
            _ = plain ? baseStation.Ask(command) : baseStation.AskSlow(command);
        }

        return baseStation.Ask<(int, LinkRecord)?>(CommandName.AskPick, fields => fields is [Wire.None] ? null : (Whole(fields[0]), fix.Links[Whole(fields[0])]));
    }

    /// <summary>Whether one angle says all, as the commands for linear arrays have it.</summary>
    private static bool IsPlain(LinkRecord link) => link is { Aod: not null, Aod2: null, Focus: null };

    private static LinkRecord Link(string[] fields) => new(Q24(fields[1]), Q24(fields[2]), Q16(fields[3]), fields[0] != Wire.Open)
    {
        Played = fields[0] != Wire.Skipped,
        Aod2 = Q24(fields[4]),
        Focus = Q16(fields[5]),
        Ambiguous = Whole(fields[6]) != 0,
    };

    private static FixStatus Status(string word) => word switch
    {
        Wire.Ok => FixStatus.Ok,
        Wire.BeamsOnly => FixStatus.BeamsOnly,
        Wire.NoSignal => FixStatus.NoSignal,
        _ => throw new FormatException(),
    };

    private static FixReason Reason(string word) =>
        Enum.GetValues<FixReason>().Where(reason => word.Equals(FixReasons.Word(reason) ?? Wire.None, StringComparison.OrdinalIgnoreCase)).ToArray() is [var known]
            ? known
            : throw new FormatException();

    private static Vec3? Triple(string[] fields, Func<string, double?> read) =>
        (read(fields[0]), read(fields[1]), read(fields[2])) is ({ } x, { } y, { } z) ? new Vec3(x, y, z) : null;
}
