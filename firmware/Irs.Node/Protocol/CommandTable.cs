namespace Irs.Node;

/// <summary>The commands that a board knows, and the running of one line of them. <paramref name="others"/> gets each header that is not among them.</summary>
internal sealed class CommandTable(Handler others)
{
    /// <summary>As a number of parameters: the handler counts them itself.</summary>
    public const int Varies = -1;

    /// <summary>As a number of parameters: none, and the command cannot fail, so it may follow another on a line.</summary>
    public const int Harmless = -2;

    private CommandEntry? last;
    private int restStart;
    private int restEnd;

    /// <summary>The first command; each leads to the next.</summary>
    public CommandEntry? First { get; private set; }

    public static CommandException Undefined(Parameters given) => new(ErrorCode.UndefinedHeader, given.IsQuery ? given.Word + "?" : given.Word);

    /// <summary>Commands are looked up in the order of their adding.</summary>
    public void Add(string header, int parameters, Handler handler)
    {
        var command = new CommandEntry(header, parameters, handler);
        if (last == null)
        {
            First = command;
        }
        else
        {
            last.Next = command;
        }

        last = command;
    }

    /// <summary>Runs the first command between two places of the line, and returns whether it was a query.</summary>
    public bool RunFirst(Parameters given, int start, int end, LineWriter answer)
    {
        restStart = restEnd = end;
        int next = given.Open(start, end);
        if (next < end)
        {
            RequireHarmless(given, next, end);
            restStart = next;
            given.Open(start, end);
        }

        RunOne(given, answer);
        return given.IsQuery;
    }

    /// <summary>Runs the harmless commands after the first, even if that was refused, and returns whether the line has an answer.</summary>
    public bool RunRest(Parameters given, LineWriter answer, bool answered)
    {
        while (restStart < restEnd)
        {
            restStart = given.Open(restStart + 1, restEnd);
            if (given.IsQuery && answered)
            {
                answer.Separate(';');
            }

            answered |= given.IsQuery;
            RunOne(given, answer);
        }

        return answered;
    }

    // A second command that could be refused would leave its line half carried out.
    private void RequireHarmless(Parameters given, int next, int end)
    {
        while (next < end)
        {
            next = given.Open(next + 1, end);
            CommandEntry? command = Find(given);
            if (!given.IsBlank && (command == null || command.Parameters != Harmless || given.Left > 0))
            {
                throw new CommandException(ErrorCode.Syntax, "only *CLS, *IDN?, *OPC? and SYST:ERR? may follow a command on its line");
            }
        }
    }

    private void RunOne(Parameters given, LineWriter answer)
    {
        CommandEntry? command = Find(given);
        if (command != null)
        {
            if (command.Parameters != Varies)
            {
                given.Expect(command.Parameters == Harmless ? 0 : command.Parameters);
            }

            command.Handler(given, answer);
        }
        else if (!given.IsBlank)
        {
            others(given, answer);
        }
    }

    private CommandEntry? Find(Parameters given)
    {
        CommandEntry? command = First;
        while (command != null && !command.IsNamedBy(given))
        {
            command = command.Next;
        }

        return command;
    }
}
