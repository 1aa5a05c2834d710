using System;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Runs a line's commands in turn. Each reads and checks all its parameters before it changes anything.</summary>
internal sealed class CommandRunner(IPlatform platform, Configuration configuration, Status status, CellPart cell)
{
    private readonly TrainingCommands training = new(configuration, status);
    private readonly FixCommands fixes = new(configuration);
    private readonly BeamCommands beams = new(configuration);
    private readonly SettingsCommands settings = new(configuration);
    private readonly StatusCommands reporting = new(status);
    private readonly SystemCommands system = new(platform, configuration, status, cell);

    // What the header at hand names: a command, or else a key.
    private int command;
    private int parameters;
    private int key;

    // A frame sends one header again and again, so the last is remembered.
    private long lastHeader;
    private bool answered;

    /// <summary>Runs the commands of a wrapped line. The first refusal ends it, and is thrown.</summary>
    public void RunWrapped(Parameters given, int start, int end, LineWriter answer)
    {
        answered = false;
        given.Open(start, end);
        do
        {
            RunOne(given, answer, false);
        }
        while (given.NextCommand());
    }

    /// <summary>Runs a plain line, and returns whether it has an answer. A refusal is queued, and then only commands of status run.</summary>
    public bool RunPlain(Parameters given, int end, LineWriter answer)
    {
        answered = false;
        bool opened = false;
        bool refused = false;
        do
        {
            int before = answer.Count;
            try
            {
                if (!opened)
                {
                    given.Open(0, end);
                    opened = true;
                }

                RunOne(given, answer, refused);
            }
            catch (Exception failure)
            {
                status.RefusePlain(CommandException.From(failure));
                answer.Shorten(before);
                refused = true;
            }
        }
        while (opened && given.NextCommand());
        return answered;
    }

    private void RunOne(Parameters given, LineWriter answer, bool onlyOfStatus)
    {
        if (given.IsBlank)
        {
            return;
        }

        bool known = Find(given);
        given.LeavePath();
        if (onlyOfStatus && (command < 0 || !CommandNames.IsOfStatus((CommandName)command)))
        {
            return;
        }

        bool isQuery = given.IsQuery;
        if (isQuery && answered)
        {
            answer.Separate(';');
        }

        if (command >= 0)
        {
            Run((CommandName)command, given, answer);
        }
        else
        {
            settings.SetOrRead(known ? (Key)key : throw given.Undefined(), given, answer);
        }

        if (isQuery && answer.IsFull)
        {
            throw new CommandException(ErrorCode.TooMuchData, "the answers do not fit one line");
        }

        answered |= isQuery;
    }

    private void Run(CommandName name, Parameters given, LineWriter answer)
    {
        if (parameters != CommandNames.Varies)
        {
            given.Expect(parameters);
        }

        if (!training.Run(name, given, answer) && !fixes.Run(name, given, answer) && !beams.Run(name, given, answer)
            && !settings.Run(name, given, answer) && !reporting.Run(name, given, answer, answered) && !system.Run(name, given, answer))
        {
            throw given.Undefined();
        }
    }

    /// <summary>Looks a header up on the path that the last one left, and then from the root.</summary>
    private bool Find(Parameters given)
    {
        if (given.TakePath())
        {
            if (LookUp(given))
            {
                return true;
            }

            given.DropPath();
        }

        long header = given.Packed;
        bool known = (header != 0 && header == lastHeader) || LookUp(given);
        lastHeader = known ? header : 0;
        return known;
    }

    private bool LookUp(Parameters given)
    {
        lastHeader = 0;
        command = CommandNames.Find(given);
        parameters = command < 0 ? 0 : CommandNames.Parameters((CommandName)command);
        key = command < 0 ? Keys.Find(given) : NameIndex.Unknown;
        return command >= 0 || key >= 0;
    }
}
