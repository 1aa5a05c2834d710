using Irs.Core;

namespace Irs.Node;

/// <summary>The terminal's samples and fixes.</summary>
internal sealed class FixCommands(Configuration configuration)
{
    // A sample takes at most 24 bytes, so an answer that has reached this length still ends within a line.
    private const int FullAnswer = Wire.MaxCommand - 24;

    private readonly RealField q16 = RealField.Q16(-short.MaxValue, short.MaxValue);
    private readonly RealField q24 = RealField.Q24(1);
    private readonly WholeField whole = new(0, Limits.MaxAnchors);
    private readonly ChoiceField statuses = new("NO-SIGNAL|BEAMS-ONLY|OK");
    private readonly ChoiceField conditions = new("OPEN|BLOCKED");
    private readonly string none = Wire.None;
    private readonly int[] values = new int[Wire.MaxLine / 2];

    private Terminal Terminal =>
        configuration.RequireStation() as Terminal ?? throw new CommandException(ErrorCode.SettingsConflict, "only the terminal has samples and fixes");

    private FixMaker FixMaker => Terminal.FixMaker;

    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        switch (command)
        {
            case CommandName.Samples:
                TakeSamples(given);
                return true;
            case CommandName.AskSamples:
                ReportSamples(given, answer);
                return true;
            case CommandName.ClearSamples:
                ClearSamples();
                return true;
            case CommandName.DropSamples:
                FixMaker.DropLink(NextLink(given));
                return true;
            case CommandName.Estimate:
                Terminal.Estimate();
                return true;
            case CommandName.AskFix:
                ReportFix(answer);
                return true;
            case CommandName.AskLink:
                ReportLink(given, answer);
                return true;
            case CommandName.AskFixTime:
                answer.AppendNumber(Terminal.EstimateMicroseconds);
                return true;
            case CommandName.ForgetPose:
                FixMaker.ForgetPose();
                return true;
            default:
                return false;
        }
    }

    private int NextLink(Parameters given) => given.NextInt(0, FixMaker.Frame.Links - 1);

    private void TakeSamples(Parameters given)
    {
        FixMaker fixMaker = FixMaker;
        int link = NextLink(given);
        int exponent = given.NextInt(-Frame.MaxExponent, Frame.MaxExponent);
        int first = given.NextInt(0, fixMaker.Frame.Slots - 1);
        int samples = given.ExpectGroups(fixMaker.ValuesPerSample, fixMaker.Frame.Slots - first);
        for (int index = 0; given.Left > 0; index++)
        {
            values[index] = given.NextInt(-Frame.MaxMantissa, Frame.MaxMantissa);
        }

        fixMaker.Store(link, exponent, first, values, samples);
    }

    private void ReportSamples(Parameters given, LineWriter answer)
    {
        FixMaker fixMaker = FixMaker;
        Frame frame = fixMaker.Frame;
        int link = NextLink(given);
        int first = given.NextInt(0, frame.Slots - 1);
        if (!fixMaker.IsHeard(link))
        {
            answer.Append(none);
            return;
        }

        answer.Item().AppendNumber(fixMaker.Exponent(link));
        for (int slot = first; slot < frame.Slots && answer.Count < FullAnswer; slot++)
        {
            answer.Item().AppendNumber(frame.I(link, slot));
            if (fixMaker.ValuesPerSample == 2)
            {
                answer.Item().AppendNumber(frame.Q(link, slot));
            }
        }
    }

    private void ClearSamples()
    {
        FixMaker.Clear();
        Terminal.RequireStepper().Abandon();
    }

    private void ReportFix(LineWriter answer)
    {
        Fix fix = FixMaker.Fix;
        statuses.Write(answer, (int)fix.Status);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            WriteKnown(answer, q16, fix.PositionQ16(coordinate));
        }

        WriteKnown(answer, q16, fix.SigmaQ16);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            WriteKnown(answer, q24, fix.AxisQ24(coordinate));
        }

        WriteKnown(answer, whole, fix.Best);
    }

    private void ReportLink(Parameters given, LineWriter answer)
    {
        int link = NextLink(given);
        Fix fix = FixMaker.Fix;
        conditions.Write(answer, fix.IsBlocked(link) ? 1 : 0);
        WriteKnown(answer, q24, fix.AoaQ24(link));
        WriteKnown(answer, q24, fix.AodQ24(link));
        WriteKnown(answer, q16, fix.GainDbQ16(link));
    }

    private void WriteKnown(LineWriter answer, Field field, int value)
    {
        if (value == Fix.None)
        {
            answer.Item().Append(none);
        }
        else
        {
            field.Write(answer, value);
        }
    }
}
