using Irs.Boards.Transports;
using Irs.Tests.Boards;

namespace Irs.Tests.Trials;

/// <summary>Joins the host's end to a served board, and damages one line in every few hundred, each way.</summary>
internal sealed class BadCable : IDisposable
{
    public const int ResendMs = 15;

    private readonly ITransport host;
    private readonly List<IDisposable> parts = [];
    private readonly Pump toBoard;
    private ITransport board;
    private string lastStart = "";
    private int frames;

    public BadCable(ITransport host, int boardPort, int linesBetweenFaults)
    {
        (this.host, LinesBetweenFaults) = (host, linesBetweenFaults);
        board = Plug(boardPort);
        Action<string> send = Damaging(text => Pump.Send(board, text));
        toBoard = new Pump(host, line =>
        {
            // A resend of the start is not a new frame.
            if (line.Contains("TRA:STAR", StringComparison.Ordinal) && line != lastStart)
            {
                (lastStart, frames) = (line, frames + 1);
            }

            if (Events.TryPeek(out var next) && frames >= next.Frame && line.Contains($"TRA:STEP {next.Step}*", StringComparison.Ordinal))
            {
                Events.Dequeue().Happen();
            }

            send(line);
        });
    }

    /// <summary>What happens just before a step reaches the board, in the frames that this board has begun.</summary>
    public Queue<(int Frame, int Step, Action Happen)> Events { get; } = [];

    private int LinesBetweenFaults { get; }

    /// <summary>To the host, a twin with the same stored settings that has heard nothing yet is the board after a reboot.</summary>
    public void RebootInto(int twinPort) => board = Plug(twinPort);

    public void Dispose()
    {
        toBoard.Dispose();
        parts.ForEach(part => part.Dispose());
    }

    private TcpTransport Plug(int port)
    {
        var transport = new TcpTransport("127.0.0.1", port);
        parts.AddRange(new Pump(transport, Damaging(text => Pump.Send(host, text))), transport);
        return transport;
    }

    private Action<string> Damaging(Action<string> send)
    {
        var random = new Random(LinesBetweenFaults + parts.Count);
        int faults = 0;
        return line =>
        {
            int at = random.Next(line.Length);
            switch (random.Next(LinesBetweenFaults) == 0 ? faults++ % 6 : -1)
            {
                case 0:
                    send(line.Remove(at, 1));
                    break;
                case 1:
                    send(line.Insert(at, line[at..(at + 1)]));
                    break;
                case 2:
                    send(line.Remove(at, 1).Insert(at, $"{(char)(line[at] ^ (1 << random.Next(8)))}"));
                    break;
                case 3:
                    send(line[..at]);
                    Thread.Sleep(2 * ResendMs);
                    send(line[at..]);
                    break;
                case 4:
                    send(line + line);
                    break;
                case 5:
                    break;
                default:
                    send(line);
                    break;
            }
        };
    }
}
