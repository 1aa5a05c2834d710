using System.Collections;

namespace Irs.Node;

/// <summary>Carries out a command. It reads and checks all its parameters before it changes anything.</summary>
internal delegate void Handler(Parameters given, LineWriter answer);

/// <summary>The commands that a board knows, and the running of one line of them.</summary>
internal sealed class CommandTable
{
    /// <summary>As a number of parameters: the handler counts them itself.</summary>
    public const int Varies = -1;

    /// <summary>As a number of parameters: none, and the command cannot fail, so it may follow another on a line.</summary>
    public const int Harmless = -2;

    private readonly ArrayList commands = new();
    private readonly Handler others;

    /// <summary><paramref name="others"/> gets each header that is not in the table.</summary>
    public CommandTable(Handler others) => this.others = others;

    /// <summary>The header of each command, as it was added.</summary>
    public string[] Headers
    {
        get
        {
            var headers = new string[commands.Count];
            for (int index = 0; index < headers.Length; index++)
            {
                var command = (Command)commands[index]!;
                headers[index] = command.IsQuery ? command.Name + "?" : command.Name;
            }

            return headers;
        }
    }

    public static CommandException Undefined(Parameters given) => new(ErrorCode.UndefinedHeader, given.IsQuery ? given.Word + "?" : given.Word);

    /// <summary>Commands are looked up in the order of their adding.</summary>
    public void Add(string header, int parameters, Handler handler) => commands.Add(new Command(header, parameters, handler));

    /// <summary>Runs the commands between two places of the line, and returns whether any was a query.</summary>
    public bool Run(Parameters given, int start, int end, LineWriter answer)
    {
        int next = given.Open(start, end);
        if (next < end)
        {
            RequireHarmless(given, next, end);
            given.Open(start, end);
        }

        bool answered = false;
        while (true)
        {
            if (given.IsQuery && answered)
            {
                answer.Separate(';');
            }

            answered |= given.IsQuery;
            RunOne(given, answer);
            if (next >= end)
            {
                return answered;
            }

            next = given.Open(next + 1, end);
        }
    }

    // A second command that could be refused would leave its line half carried out.
    private void RequireHarmless(Parameters given, int next, int end)
    {
        while (next < end)
        {
            next = given.Open(next + 1, end);
            Command? command = Find(given);
            if (!given.IsBlank && (command == null || command.Parameters != Harmless || given.Left > 0))
            {
                throw new CommandException(ErrorCode.Syntax, "only *CLS, *IDN?, *OPC? and SYST:ERR? may follow a command on its line");
            }
        }
    }

    private void RunOne(Parameters given, LineWriter answer)
    {
        Command? command = Find(given);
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

    private Command? Find(Parameters given)
    {
        bool isQuery = given.IsQuery;
        int count = commands.Count;
        for (int index = 0; index < count; index++)
        {
            var command = (Command)commands[index]!;
            if (command.IsQuery == isQuery && given.Spells(command.Name))
            {
                return command;
            }
        }

        return null;
    }

    private sealed class Command(string header, int parameters, Handler handler)
    {
        public readonly bool IsQuery = header[header.Length - 1] == '?';
        public readonly string Name = header.TrimEnd('?');
        public readonly int Parameters = parameters;
        public readonly Handler Handler = handler;
    }
}
