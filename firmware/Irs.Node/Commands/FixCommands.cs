using Irs.Core;

namespace Irs.Node;

/// <summary>The terminal's samples and fixes.</summary>
internal sealed class FixCommands(Configuration configuration)
{
    // A sample takes at most 24 bytes, so an answer that has reached this length still ends within a line.
    private const int FullAnswer = Wire.MaxCommand - 24;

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
                Terminal.RequireStepper().Prepare();
                return true;
            case CommandName.DropSamples:
                FixMaker.DropLink(NextLink(given));
                return true;
            case CommandName.Estimate:
                Terminal.Estimate();
                return true;
            case CommandName.AskFix:
                FixAnswers.Pose(FixMaker.Fix, answer);
                return true;
            case CommandName.AskLink:
            case CommandName.AskWholeLink:
                int link = NextLink(given);
                FixAnswers.Link(FixMaker.Fix, link, answer, command == CommandName.AskWholeLink);
                return true;
            case CommandName.AskReason:
                FixAnswers.Reason(FixMaker.Fix, answer);
                return true;
            case CommandName.AskNextFrame:
                FixAnswers.NextFrame(FixMaker.Fix, answer);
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
        int first = given.NextInt(0, fixMaker.Slots - 1);
        int samples = given.ExpectGroups(fixMaker.ValuesPerSample, fixMaker.Slots - first);
        int[] values = fixMaker.Values;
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
        int first = given.NextInt(0, fixMaker.Slots - 1);
        if (!fixMaker.IsHeard(link))
        {
            answer.AppendNone();
            return;
        }

        answer.Item().AppendNumber(fixMaker.Exponent(link));
        for (int slot = first; slot < fixMaker.Slots && answer.Count < FullAnswer; slot++)
        {
            answer.Item().AppendNumber(frame.I(link, slot));
            if (fixMaker.ValuesPerSample == 2)
            {
                answer.Item().AppendNumber(frame.Q(link, slot));
            }
        }
    }
}
