using System.Diagnostics;
using Irs.Boards.Transports;
using Irs.IO;
using Irs.Node;

namespace Irs.Boards;

/// <summary>
/// A conversation with one board. Each request is sent until its reply comes, and the board carries it out once.
/// Clients may share a port, from one thread. Failures are <see cref="FaultException"/>s.
/// </summary>
public sealed class BoardClient(string name, Port port, int address = Wire.AnyAddress)
{
    private readonly Envelope envelope = new();
    private int sequence;
    private int repliesOwed;
    private string? identity;

    public string Name => name;

    /// <summary>Whether it runs release 0.1, which knows no panels, work limits or reasons. Known once it is open.</summary>
    public bool HasFirstFirmware => identity?.Split(',')[^1].StartsWith("0.1.", StringComparison.Ordinal) == true;

    public Patience Patience { get; set; } = Patience.Usual;

    /// <summary>Hears of the faults that sending again has cured.</summary>
    public Action<Fault>? Noticed { get; init; }

    /// <summary>Opens a conversation, as is needed at first and after a restart. The numbers run on, so that late replies from the last one fit nothing.</summary>
    public void Open(Patience? patience = null)
    {
        // A port's name may go to another adapter after replugging, whose board must not get this one's pins and part.
        string query = CommandName.Identify.With();
        string answer = Accept(Exchange(Wire.Opening, query, patience ?? (identity is null ? Patience.Starting : Patience), slow: false), query);
        if (answer != (identity ??= answer))
        {
            throw new FaultException(name, FaultKind.Unplugged, $"another board is on {port.Name} now: {UserText.Quote(answer)}");
        }
    }

    /// <summary>Returns the answer, which is empty unless the command is a query.</summary>
    public string Ask(string command) => Accept(Exchange(NextSequence(), command, Patience, slow: false), command);

    /// <summary>The same for a command that may keep the board busy for seconds.</summary>
    public string AskSlow(string command) => Accept(Exchange(NextSequence(), command, Patience.Slow, slow: true), command);

    /// <summary>Reads a query's answer, and blames the board for one that does not have the promised form.</summary>
    public T Ask<T>(string query, Func<string[], T> read)
    {
        string answer = Ask(query);
        try
        {
            return read(answer.Split(','));
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException or IndexOutOfRangeException)
        {
            throw new FaultException(name, FaultKind.Garbled, $"answered {query} with {UserText.Quote(answer)}; is its firmware from this release?");
        }
    }

    private int NextSequence() => sequence = (sequence % Wire.MaxSequence) + 1;

    private string Accept(Reply reply, string command) => reply.Code switch
    {
        ErrorCode.None => reply.Text,
        ErrorCode.Restarted => throw new FaultException(name, FaultKind.Restarted, "has restarted"),
        _ => throw new FaultException(name, FaultKind.Refused, $"refused {Envelope.Quote(command)}: {reply.Text} ({(int)reply.Code}){Advice(reply.Code)}") { Code = reply.Code },
    };

    private string Advice(ErrorCode code) => code == ErrorCode.UndefinedHeader && HasFirstFirmware ? "; its firmware is release 0.1, so flash it if that command is newer" : "";

    private Reply Exchange(int number, string command, Patience patience, bool slow)
    {
        ReadOnlySpan<byte> request = envelope.Wrap(address, number, command);
        long began = Stopwatch.GetTimestamp();
        bool garbled = false;
        try
        {
            for (int attempt = 0; patience.WaitFor(attempt, began) is { } wait; attempt++)
            {
                // A line ending first, in case the board still holds part of a line.
                port.Send(attempt == 0 && number != Wire.Opening ? request : [(byte)'\n', .. request]);
                if (Await(number, wait, ref garbled, patience.Cancellation) is { } reply)
                {
                    repliesOwed = attempt;
                    if (garbled || (attempt > 0 && !slow))
                    {
                        string what = garbled ? "a garbled reply" : "no reply in time";
                        Noticed?.Invoke(new Fault(name, garbled ? FaultKind.Garbled : FaultKind.Resent, $"{what} to {Envelope.Quote(command)}; try {attempt + 1} was answered"));
                    }

                    return reply;
                }
            }
        }
        catch (IOException error)
        {
            throw new FaultException(name, FaultKind.Unplugged, name == port.Name ? error.Message : $"{port.Name}: {error.Message}");
        }

        throw new FaultException(name, FaultKind.Silent, garbled
            ? $"only garbled replies to {Envelope.Quote(command)}; check the baud rate, and that no two boards share an address"
            : $"no reply to {Envelope.Quote(command)} in {patience.GiveUp.TotalSeconds:0.###} s; check its power, wiring, baud rate and address"
                + (number == Wire.Opening ? ", or try again if it has just started with large tables" : ""));
    }

    private Reply? Await(int number, TimeSpan wait, ref bool garbled, CancellationToken cancellation)
    {
        while (port.ReadLine(wait, cancellation) is { IsEmpty: false } line)
        {
            if (envelope.Unwrap(line) is not { } reply)
            {
                // Many RS-485 adapters echo the request, and a cell may be talking on the same bus.
                garbled |= line[0] != Wire.RequestMark && line is not [(byte)Wire.ReplyMark, (byte)Wire.CellMark, ..];
            }
            else if (reply.Address == address && reply.Sequence == number)
            {
                return reply;
            }
            else if (reply.Address == address && repliesOwed-- <= 0 && number != Wire.Opening)
            {
                Noticed?.Invoke(new Fault(name, FaultKind.Stray, $"repeated its reply to request {reply.Sequence}"));
            }
        }

        return null;
    }
}
