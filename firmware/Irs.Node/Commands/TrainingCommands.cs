using Irs.Core;

namespace Irs.Node;

/// <summary>Stepping through a frame, and the base station's feedback.</summary>
internal sealed class TrainingCommands(Configuration configuration, Status status)
{
    private readonly RealField cosine = RealField.Q24(1);
    private readonly RealField decibels = RealField.Q16(-short.MaxValue, short.MaxValue);
    private readonly string none = Wire.None;

    private Stepper Stepper => configuration.RequireStation().RequireStepper();

    private BaseStation BaseStation =>
        configuration.RequireStation() as BaseStation ?? throw new CommandException(ErrorCode.SettingsConflict, "only the base station takes feedback");

    public void AddTo(CommandTable table)
    {
        table.Add("TRAin:STEP", 1, (given, _) => Stepper.Step(given.NextInt(0, Stepper.Schedule.Steps - 1)));
        table.Add("TRAin:STARt", 0, (_, _) => Stepper.Start(false));
        table.Add("TRAin:END", 0, End);
        table.Add("TRAin:RUN", 0, (_, _) => Stepper.Start(true));
        table.Add("TRAin:STEP?", 0, Progress);
        table.Add("FEEDback", CommandTable.Varies, TakeFeedback);
        table.Add("FEEDback?", 0, Pick);
        table.Add("FEEDback:CLEar", 0, (_, _) => BaseStation.StartFrame());
    }

    private void End(Parameters given, LineWriter answer)
    {
        if (!Stepper.End())
        {
            status.CountDroppedFrame();
            throw new CommandException(ErrorCode.MissedStep, "the frame is dropped");
        }
    }

    private void Progress(Parameters given, LineWriter answer)
    {
        answer.Item().AppendNumber(Stepper.Passed);
        answer.Item().AppendNumber(Stepper.Schedule.Steps);
    }

    private void TakeFeedback(Parameters given, LineWriter answer)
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

    private void Pick(Parameters given, LineWriter answer)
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
