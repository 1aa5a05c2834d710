namespace Irs.Node;

/// <summary>Carries out a command. It reads and checks all its parameters before it changes anything.</summary>
internal delegate void Handler(Parameters given, LineWriter answer);

/// <summary>An entry of the <see cref="CommandTable"/>.</summary>
internal sealed class CommandEntry(string header, int parameters, Handler handler)
{
    /// <summary>As the manual has it, such as <c>SYSTem:ERRor?</c>.</summary>
    public string Header { get; } = header;

    public int Parameters { get; } = parameters;

    public Handler Handler { get; } = handler;

    public CommandEntry? Next { get; set; }

    public bool IsNamedBy(Parameters given)
    {
        int length = Header.Length;
        bool isQuery = Header[length - 1] == '?';
        return isQuery == given.IsQuery && given.Spells(Header, 0, isQuery ? length - 1 : length);
    }
}
