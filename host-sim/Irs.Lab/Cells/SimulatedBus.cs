using Irs.Node;

namespace Irs.Lab.Cells;

/// <summary>An RS-485 bus at the usual baud rate. Lines that overlap garble one another, and a board's receive buffer drops what it cannot hold.</summary>
internal sealed class SimulatedBus(Timeline timeline, double loss, Random random)
{
    private const double ByteTime = 10 * 1e6 / Wire.DefaultBaud;

    private readonly List<CellNode> nodes = [];
    private readonly byte[] buffer = new byte[4 * Wire.MaxLine];
    private byte[] onTheWire = [];
    private long freeAt;

    /// <summary>Hears each line as it ends.</summary>
    public event Action<byte[]>? Carried;

    public int Collisions { get; private set; }

    public void Attach(CellNode node)
    {
        nodes.Add(node);
        node.Polled += () =>
        {
            if (node.Board.Receive(buffer) is > 0 and int count)
            {
                Transmit(node, buffer[..count]);
            }
        };
    }

    private static byte[] Garble(byte[] line)
    {
        line[line.Length / 2] ^= 0x15;
        return line;
    }

    private void Transmit(CellNode sender, byte[] line)
    {
        if (timeline.Now < freeAt)
        {
            Collisions++;
            Garble(onTheWire);
            Garble(line);
        }

        long end = timeline.Now + (long)(line.Length * ByteTime);
        (onTheWire, freeAt) = (line, Math.Max(freeAt, end));
        timeline.At(end, _ => Deliver(sender, line));
    }

    private void Deliver(CellNode sender, byte[] line)
    {
        Carried?.Invoke(line);
        foreach (CellNode node in nodes.Where(node => node != sender && node.IsOn))
        {
            byte[] heard = random.NextDouble() < loss ? Garble([.. line]) : line;
            node.Board.Hear(heard.AsSpan(0, Math.Clamp(Wire.MaxLine - node.Board.Unread, 0, heard.Length)));
            node.WakeAt(timeline.Now);
        }
    }
}
