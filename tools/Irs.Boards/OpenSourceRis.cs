using System.Diagnostics;
using System.Text;
using Irs.Boards.Transports;

namespace Irs.Boards;

/// <summary>The controller of Heinrichs, Sezgin and Kronberger's 16 × 16 one-bit surface. Its lines have no checksum, so each pattern is read back.</summary>
public sealed class OpenSourceRis(string name, Port port, IReadOnlyList<int> elementOfCell, Action<Fault> noticed)
{
    public const int Side = 16;

    /// <summary>Sets each cell to its element's bit, or throws a <see cref="FaultException"/>.</summary>
    public void Set(IReadOnlyList<bool> elements, Patience patience, bool mayHaveRestarted)
    {
        string digits = Digits(elements);
        long began = Stopwatch.GetTimestamp();
        try
        {
            for (int attempt = 0; patience.WaitFor(attempt, began) is { } wait; attempt++)
            {
                bool Answers(string command, string answer) => Exchange(command, answer, wait, mayHaveRestarted, patience.Cancellation);

                // A line ending first, in case the controller still holds part of a line.
                if (Answers($"{(attempt == 0 ? "" : "\n")}!0x{digits}\n", "#OK") && Answers("?Pattern\n", $"#0X{digits}"))
                {
                    if (attempt > 0)
                    {
                        noticed(new Fault(name, FaultKind.Resent, $"did not confirm a pattern until try {attempt + 1}"));
                    }

                    return;
                }
            }
        }
        catch (IOException error)
        {
            throw new FaultException(name, FaultKind.Unplugged, $"{port.Name}: {error.Message}");
        }

        throw new FaultException(name, FaultKind.Silent, $"did not confirm a pattern in {patience.GiveUp.TotalSeconds:0.###} s; check its power and its port");
    }

    // The first bit is the top left cell, and the others follow in reading order.
    private string Digits(IReadOnlyList<bool> elements) => string.Concat(Enumerable.Range(0, Side).Select(row =>
        $"{Enumerable.Range(0, Side).Sum(column => elements[elementOfCell[(row * Side) + column]] ? 0x8000 >> column : 0):X4}"));

    private bool Exchange(string command, string answer, TimeSpan wait, bool mayHaveRestarted, CancellationToken cancellation)
    {
        port.Send(Encoding.ASCII.GetBytes(command));
        while (port.ReadLine(wait, cancellation) is { IsEmpty: false } line)
        {
            if (Ascii.EqualsIgnoreCase(line, answer))
            {
                return true;
            }

            // The last line of its greeting. Its manual leaves out the exclamation mark that the firmware prints.
            if (line.IndexOf("#READY"u8) >= 0 && !mayHaveRestarted)
            {
                throw new FaultException(name, FaultKind.Restarted, "has restarted");
            }
        }

        return false;
    }
}
