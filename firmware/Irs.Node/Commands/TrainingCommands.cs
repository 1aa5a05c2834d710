using Irs.Core;

namespace Irs.Node;

/// <summary>Stepping through a frame, and the base station's feedback.</summary>
internal sealed class TrainingCommands(Configuration configuration, Status status)
{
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
            case CommandName.ShortenFrame:
                Shorten(given);
                return true;
            case CommandName.EndFrame:
                End();
                return true;
            case CommandName.AskProgress:
                Progress(answer);
                return true;
            case CommandName.Feedback:
            case CommandName.FeedbackPlanar:
                TakeFeedback(given, command == CommandName.FeedbackPlanar);
                return true;
            case CommandName.AskPick:
            case CommandName.AskPickPlanar:
                Pick(answer, command == CommandName.AskPickPlanar);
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

    private void Shorten(Parameters given)
    {
        Schedule schedule = Stepper.Schedule;
        int slots = given.NextInt(Limits.MinSlots, schedule.FullSlots);
        int links = 0;
        for (int left = given.ExpectGroups(1, schedule.Links); left > 0; left--)
        {
            links |= 1 << given.NextInt(0, schedule.Links - 1);
        }

        Stepper.Shorten(links, slots);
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

    private void TakeFeedback(Parameters given, bool planar)
    {
        BaseStation station = BaseStation;
        int links = station.RequireLinks();
        int bestLink = 0;
        int bestAod = 0;
        int bestAod2 = 0;
        int bestFocus = 0;
        int bestRank = int.MinValue;
        for (int reports = given.ExpectGroups(planar ? 5 : 3, links); reports > 0; reports--)
        {
            int link = given.NextInt(0, links - 1);
            int aod = planar ? Quantities.ReadKnown(given, Quantities.Cosine) : (int)Quantities.Cosine.Read(given);
            int aod2 = planar ? Quantities.ReadKnown(given, Quantities.Cosine) : Fix.None;
            int focus = planar ? Quantities.ReadKnown(given, Quantities.Range) : Fix.None;
            int rank = station.Rank(link, aod, (int)Quantities.Decibels.Read(given));
            if (rank > bestRank)
            {
                bestLink = link;
                bestAod = aod;
                bestAod2 = aod2;
                bestFocus = focus;
                bestRank = rank;
            }
        }

        station.Consider(bestLink, bestAod, bestAod2, bestFocus, bestRank);
        Stepper.Interrupt();
    }

    private void Pick(LineWriter answer, bool planar)
    {
        BaseStation station = BaseStation;
        if (station.PickedLink == Fix.None)
        {
            answer.AppendNone();
            return;
        }

        answer.Item().AppendNumber(station.PickedLink);
        Quantities.WriteKnown(answer, Quantities.Cosine, station.PickedAodQ24);
        if (planar)
        {
            Quantities.WriteKnown(answer, Quantities.Cosine, station.PickedAod2Q24);
            Quantities.WriteKnown(answer, Quantities.Range, station.PickedFocusQ16);
        }
    }
}
