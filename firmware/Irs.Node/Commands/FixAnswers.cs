using Irs.Core;

namespace Irs.Node;

/// <summary>A fix, as the answers to the queries that read it.</summary>
internal static class FixAnswers
{
    public static void Pose(Fix fix, LineWriter answer)
    {
        answer.Item().Append(fix.Status switch { FixStatus.Ok => Wire.Ok, FixStatus.BeamsOnly => Wire.BeamsOnly, _ => Wire.NoSignal });
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            Quantities.WriteKnown(answer, Quantities.Metres, fix.PositionQ16(coordinate));
        }

        Quantities.WriteKnown(answer, Quantities.Metres, fix.SigmaQ16);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            Quantities.WriteKnown(answer, Quantities.Cosine, fix.AxisQ24(coordinate));
        }

        if (fix.Best == Fix.None)
        {
            answer.Item().AppendNone();
        }
        else
        {
            answer.Item().AppendNumber(fix.Best);
        }
    }

    public static void Link(Fix fix, int link, LineWriter answer, bool whole)
    {
        answer.Item().Append(!fix.IsBlocked(link) ? Wire.Open : whole && !fix.WasPlayed(link) ? Wire.Skipped : Wire.Blocked);
        Quantities.WriteKnown(answer, Quantities.Cosine, fix.AoaQ24(link));
        Quantities.WriteKnown(answer, Quantities.Cosine, fix.AodQ24(link));
        Quantities.WriteKnown(answer, Quantities.Decibels, fix.GainDbQ16(link));
        if (whole)
        {
            Quantities.WriteKnown(answer, Quantities.Cosine, fix.Aod2Q24(link));
            Quantities.WriteKnown(answer, Quantities.Range, fix.FocusQ16(link));
            answer.Item().Append(fix.IsAmbiguous(link) ? '1' : '0');
        }
    }

    public static void Reason(Fix fix, LineWriter answer)
    {
        string word = FixReasons.Word(fix.Reason) ?? Wire.None;
        answer.Item().AppendLongName(word, 0, word.Length);

        // A chance is written as any other Q16 number.
        Quantities.WriteKnown(answer, Quantities.Decibels, fix.ChanceQ16);
        Quantities.WriteKnown(answer, Quantities.Decibels, fix.LevelDbQ16);
    }

    public static void NextFrame(Fix fix, LineWriter answer)
    {
        answer.Item().AppendNumber(fix.NextSlots);
        for (int link = 0; link < fix.Links; link++)
        {
            if (((fix.NextLinks >> link) & 1) != 0)
            {
                answer.Item().AppendNumber(link);
            }
        }
    }
}
