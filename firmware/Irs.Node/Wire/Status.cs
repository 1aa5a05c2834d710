namespace Irs.Node;

/// <summary>What has gone wrong since the start: SCPI's error queue, IEEE 488.2's register of events, and counts.</summary>
internal sealed class Status
{
    public const int OperationComplete = 1;

    private const int DeviceError = 8;
    private const int ExecutionError = 16;
    private const int CommandError = 32;
    private const int PowerOn = 128;
    private const int Depth = 8;

    private readonly int[] codes = new int[Depth];
    private readonly string[] causes = new string[Depth];
    private int oldest;

    /// <summary>A bit for each kind of event since the register was last read.</summary>
    public int Events { get; set; } = PowerOn;

    public int Queued { get; private set; }

    public int Refusals { get; private set; }

    public int GarbledLines { get; set; }

    public int Resends { get; set; }

    public int DroppedFrames { get; private set; }

    public int HardwareFaults { get; private set; }

    public void CountRefusal(ErrorCode code)
    {
        Refusals++;
        HardwareFaults += code == ErrorCode.Hardware ? 1 : 0;
    }

    /// <summary>A plain command has no reply to carry its refusal, so it is queued.</summary>
    public void RefusePlain(CommandException refusal)
    {
        CountRefusal(refusal.Code);
        Enqueue(refusal);
    }

    public void CountDroppedFrame() => DroppedFrames++;

    /// <summary>Records a failure that no command was waiting for.</summary>
    public void Report(CommandException failure)
    {
        HardwareFaults += failure.Code == ErrorCode.Hardware ? 1 : 0;
        Enqueue(failure);
    }

    /// <summary>Writes the oldest error as <c>code,"text"</c>, and removes it.</summary>
    public void Dequeue(LineWriter answer)
    {
        int code = Queued == 0 ? 0 : codes[oldest];
        answer.AppendNumber(code);
        answer.Append(',');
        answer.Append('"');
        CommandException.Describe(answer, (ErrorCode)code, Queued == 0 ? "" : causes[oldest]);
        answer.Append('"');
        if (Queued > 0)
        {
            oldest = (oldest + 1) % Depth;
            Queued--;
        }
    }

    public void Clear() => Queued = Events = 0;

    /// <summary>A full queue keeps its oldest errors, and its last place says that others were lost.</summary>
    private void Enqueue(CommandException failure)
    {
        bool full = Queued == Depth;
        Events |= ((int)failure.Code / 100) switch { -1 => CommandError, -2 => ExecutionError, _ => DeviceError };
        Queued += full ? 0 : 1;
        int place = (oldest + Queued - 1) % Depth;
        codes[place] = (int)(full ? ErrorCode.QueueOverflow : failure.Code);
        causes[place] = full ? "" : failure.Message;
    }
}
