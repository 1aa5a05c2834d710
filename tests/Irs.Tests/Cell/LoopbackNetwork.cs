using System.Net;
using System.Net.Sockets;
using Irs.Hal;
using Irs.Lab.Cells;

namespace Irs.Tests.Cell;

/// <summary>
/// A real UDP socket on the loopback address for each board, which sends to each of the others in place of a broadcast.
/// A stranger, on a socket of the test's own, follows each message with junk and with copies of earlier ones.
/// </summary>
internal sealed class LoopbackNetwork(int junkForEachMessage) : INetwork, IDisposable
{
    private readonly List<(CellNode Node, Socket Socket)> boards = [];
    private readonly List<byte[]> overheard = [];
    private readonly Socket stranger = Bound();
    private readonly Random random = new(1);
    private Timeline? timeline;

    public int AnswersToTheStranger => stranger.Available;

    public INetwork On(Timeline time)
    {
        timeline = time;
        return this;
    }

    public Func<ICarrier> Attach(CellNode node)
    {
        Socket socket = Bound();
        boards.Add((node, socket));
        node.HasMail = () => socket.Poll(0, SelectMode.SelectRead);
        return () => new Carrier(this, socket);
    }

    public void Dispose() => boards.Select(board => board.Socket).Append(stranger).ToList().ForEach(socket => socket.Dispose());

    private static Socket Bound()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private void Spread(Socket sender, byte[] message)
    {
        foreach ((CellNode node, Socket socket) in boards.Where(board => board.Socket != sender && board.Node.IsOn))
        {
            sender.SendTo(message, socket.LocalEndPoint!);
            node.WakeAt(timeline!.Now + CellNode.PassTime);
        }
    }

    private void Flood()
    {
        for (int count = 0; count < junkForEachMessage; count++)
        {
            Spread(stranger, Junk());
        }
    }

    private byte[] Junk()
    {
        byte[] earlier = overheard[random.Next(overheard.Count)];
        var noise = new byte[random.Next(300)];
        random.NextBytes(noise);
        return random.Next(3) switch { 0 => noise, 1 => earlier, _ => MessageTests.Sealed(earlier.AsSpan(..^16), "the stranger's own key") };
    }

    private sealed class Carrier(LoopbackNetwork network, Socket socket) : ICarrier
    {
        private readonly byte[] datagram = new byte[1024];

        public int Receive(byte[] buffer)
        {
            int count = socket.Poll(0, SelectMode.SelectRead) ? Math.Min(socket.Receive(datagram), buffer.Length) : 0;
            Array.Copy(datagram, buffer, count);
            return count;
        }

        public void Send(byte[] bytes, int count, bool isAnswer)
        {
            network.overheard.Add(bytes[..count]);
            network.Spread(socket, network.overheard[^1]);
            network.Flood();
        }

        public void Close()
        {
        }
    }
}
