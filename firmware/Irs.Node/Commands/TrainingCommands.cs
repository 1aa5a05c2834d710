using Irs.Core;

namespace Irs.Node;

/// <summary>Stepping through a frame, and the base station's feedback.</summary>
internal sealed class TrainingCommands(Configuration configuration, Status status)
{
    private readonly RealField cosine = RealField.Q24(1);
    private readonly RealField decibels = RealField.Q16(-short.MaxValue, short.MaxValue, Unit.Decibels);
    private readonly string none = Wire.None;

    private Stepper Stepper => configuration.Stepper ?? configuration.RequireStation().RequireStepper();

    private BaseStation BaseStation =>
        configuration.RequireStation() as BaseStation ?? throw new CommandException(ErrorCode.SettingsConflict, "only the base station takes feedback");

    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        switch (command)
        {
            case CommandName.Step:
                Step(given);
                return true;
            case CommandName.StartFrame:
            case CommandName.RunFrame:
                Stepper.Start(command == CommandName.RunFrame);
                return true;
            case CommandName.EndFrame:
                End();
                return true;
            case CommandName.AskProgress:
                Progress(answer);
                return true;
            case CommandName.Feedback:
                TakeFeedback(given);
                return true;
            case CommandName.AskPick:
                Pick(answer);
                return true;
            case CommandName.ClearFeedback:
                BaseStation.StartFrame();
                return true;
            default:
                return false;
        }
    }

    private void Step(Parameters given)
    {
        Stepper stepper = Stepper;
        stepper.Step(given.NextInt(0, stepper.Schedule.Steps - 1));
    }

    private void End()
    {
        if (!Stepper.End())
        {
            status.CountDroppedFrame();
            throw new CommandException(ErrorCode.MissedStep, "the frame is dropped");
        }
    }

    private void Progress(LineWriter answer)
    {
        answer.Item().AppendNumber(Stepper.Passed);
        answer.Item().AppendNumber(Stepper.Schedule.Steps);
    }

    private void TakeFeedback(Parameters given)
    {
        BaseStation station = BaseStation;
        int links = station.RequireLinks();
        int bestLink = 0;
        int bestAod = 0;
        int bestGain = int.MinValue;
        for (int reports = given.ExpectGroups(3, links); reports > 0; reports--)
        {
            int link = given.NextInt(0, links - 1);
            int aod = (int)cosine.Read(given);
            int gain = (int)decibels.Read(given);
            if (gain > bestGain)
            {
                bestLink = link;
                bestAod = aod;
                bestGain = gain;
            }
        }

        station.Consider(bestLink, bestAod, bestGain);
        Stepper.Interrupt();
    }

    private void Pick(LineWriter answer)
    {
        BaseStation station = BaseStation;
        if (station.PickedLink == Fix.None)
        {
            answer.Append(none);
            return;
        }

        answer.Item().AppendNumber(station.PickedLink);
        cosine.Write(answer, station.PickedAodQ24);
    }
}
