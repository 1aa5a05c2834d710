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

    public static void EndFrame(this BoardClient board) => board.Ask(CommandName.EndFrame);

    public static void Serve(this BoardClient surface, int link, double aod) => surface.Ask(CommandName.Serve, link, aod);

    public static void DropSamples(this BoardClient terminal, int link) => terminal.Ask(CommandName.DropSamples, link);

    public static double FixMilliseconds(this BoardClient terminal) => terminal.Ask(CommandName.AskFixTime, fields => Real(fields[0])) / 1000;

    /// <summary>Replaces the terminal's samples.</summary>
    public static void Upload(this BoardClient terminal, Frame frame, SampleKind kind)
    {
        terminal.Ask(CommandName.ClearSamples);
        foreach (int link in Enumerable.Range(0, frame.Links).Where(frame.IsHeard))
        {
            IEnumerable<string> samples = Enumerable.Range(0, frame.Slots)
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
        LinkRecord[] trained = [.. Enumerable.Range(0, links).Select(link =>
            terminal.Ask(CommandName.AskLink.With(link), fields => new LinkRecord(Q24(fields[1]), Q24(fields[2]), Q16(fields[3]), fields[0] != "OPEN")))];
        return terminal.Ask(CommandName.AskFix, fields => new FixRecord(
            Status(fields[0]), Triple(fields[1..4], Q16), Q16(fields[4]), Triple(fields[5..8], Q24), fields[8] == Wire.None ? null : Whole(fields[8]), trained));
    }

    /// <summary>Tells the base station of a fix's open links. It steers for the one that it picks, if there is any.</summary>
    public static (int Link, double Aod)? PickLink(this BoardClient baseStation, FixRecord fix)
    {
        IEnumerable<string> open = fix.Links.Index()
            .Select(entry => entry.Item is { Blocked: false, Aod: { } aod, GainDb: { } gain } ? $"{entry.Index},{Text(aod)},{Text(gain)}" : null).OfType<string>();
        foreach (string command in InPieces(_ => CommandName.Feedback.With(""), open).Prepend(CommandName.ClearFeedback.With()))
        {
            baseStation.Ask(command);
        }

        return baseStation.Ask<(int, double)?>(CommandName.AskPick, fields => fields is [Wire.None] ? null : (Whole(fields[0]), Real(fields[1])));
    }

    private static FixStatus Status(string word) => word switch
    {
        "OK" => FixStatus.Ok,
        "BEAMS-ONLY" => FixStatus.BeamsOnly,
        "NO-SIGNAL" => FixStatus.NoSignal,
        _ => throw new FormatException(),
    };

    private static Vec3? Triple(string[] fields, Func<string, double?> read) =>
        (read(fields[0]), read(fields[1]), read(fields[2])) is ({ } x, { } y, { } z) ? new Vec3(x, y, z) : null;
}
