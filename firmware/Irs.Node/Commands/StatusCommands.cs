namespace Irs.Node;

/// <summary>The status reporting that IEEE 488.2 and SCPI make mandatory. Commands run one after another, so none is ever pending.</summary>
internal sealed class StatusCommands(Status status)
{
    // The bits of the status byte.
    private const int ErrorQueued = 4;
    private const int MessageAvailable = 16;
    private const int EventSummary = 32;
    private const int MasterSummary = 64;

    // SCPI's registers have 15 bits, and take a mask of 16.
    private const int RegisterBits = 0x7FFF;
    private const int MaxMask = 0xFFFF;

    private int enabledEvents;
    private int enabledService;
    private int enabledOperation;
    private int enabledQuestionable;

    /// <summary>Returns false if the command is not one of these. <paramref name="answered"/> says that its line already has an answer.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer, bool answered)
    {
        int value = Read(command, answered);
        if (value >= 0)
        {
            answer.AppendNumber(value);
            status.Events = command == CommandName.AskEvents ? 0 : status.Events;
            return true;
        }

        switch (command)
        {
            case CommandName.AskError:
            case CommandName.AskNextError:
                status.Dequeue(answer);
                return true;
            case CommandName.ClearStatus:
                status.Clear();
                return true;
            case CommandName.MarkComplete:
                status.Events |= Status.OperationComplete;
                return true;
            case CommandName.Wait:
                return true;
            case CommandName.EnableEvents:
                enabledEvents = given.NextInt(0, byte.MaxValue);
                return true;
            case CommandName.EnableService:
                enabledService = given.NextInt(0, byte.MaxValue) & ~MasterSummary;
                return true;
            case CommandName.EnableOperation:
                enabledOperation = given.NextInt(0, MaxMask) & RegisterBits;
                return true;
            case CommandName.EnableQuestionable:
                enabledQuestionable = given.NextInt(0, MaxMask) & RegisterBits;
                return true;
            case CommandName.PresetStatus:
                enabledOperation = enabledQuestionable = 0;
                return true;
            default:
                return false;
        }
    }

    /// <summary>The number that answers a query, or -1.</summary>
    private int Read(CommandName command, bool answered) => command switch
    {
        CommandName.AskComplete => 1,
        CommandName.AskErrorCount => status.Queued,
        CommandName.AskEvents => status.Events,
        CommandName.AskEnabledEvents => enabledEvents,
        CommandName.AskStatusByte => StatusByte(answered),
        CommandName.AskEnabledService => enabledService,
        CommandName.AskEnabledOperation => enabledOperation,
        CommandName.AskEnabledQuestionable => enabledQuestionable,

        // SCPI asks for these two registers, and leaves each of their bits optional.
        CommandName.AskOperation or CommandName.AskOperationEvents or CommandName.AskOperationCondition => 0,
        CommandName.AskQuestionable or CommandName.AskQuestionableEvents or CommandName.AskQuestionableCondition => 0,
        _ => -1,
    };

    private int StatusByte(bool answered)
    {
        int bits = (status.Queued > 0 ? ErrorQueued : 0) | (answered ? MessageAvailable : 0) | ((status.Events & enabledEvents) != 0 ? EventSummary : 0);
        return (bits & enabledService) != 0 ? bits | MasterSummary : bits;
    }
}
