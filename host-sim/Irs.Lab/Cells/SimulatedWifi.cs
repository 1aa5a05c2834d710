using Irs.Hal;

namespace Irs.Lab.Cells;

/// <summary>A network on which each board loses, delays and doubles every message independently of the others.</summary>
internal sealed class SimulatedWifi(Timeline timeline, CellConditions conditions, Random random) : INetwork
{
    private const int Latency = 1000;

    // What the ESP32's network stack keeps for a socket; it drops the rest.
    private const int MailboxSize = 6;

    private readonly List<Socket> sockets = [];

    /// <summary>Hears each message as it is sent.</summary>
    public event Action<byte[]>? Sent;

    public double Loss { get; set; } = conditions.Loss;

    public Func<ICarrier> Attach(CellNode node)
    {
        var socket = new Socket(this, node, timeline);
        sockets.Add(socket);
        node.HasMail = () => socket.Mailbox.Count > 0;
        return () =>
        {
            socket.Mailbox.Clear();
            return socket;
        };
    }

    /// <summary>Sends a message that is no board's.</summary>
    public void Inject(byte[] message) => Spread(message, null);

    private void Spread(byte[] message, Socket? sender)
    {
        foreach (Socket socket in sockets)
        {
            for (int copies = socket == sender || random.NextDouble() < Loss ? 0 : random.NextDouble() < conditions.Doubling ? 2 : 1; copies > 0; copies--)
            {
                timeline.At(timeline.Now + Latency + random.Next(conditions.Jitter + 1), socket.Arrive, message);
            }
        }
    }

    private sealed class Socket : ICarrier
    {
        private readonly SimulatedWifi network;

        public Socket(SimulatedWifi network, CellNode node, Timeline timeline)
        {
            this.network = network;
            Arrive = message =>
            {
                if (Mailbox.Count < MailboxSize)
                {
                    Mailbox.Enqueue(message!);
                    node.WakeAt(timeline.Now);
                }
            };
        }

        public Queue<byte[]> Mailbox { get; } = new();

        public Action<byte[]?> Arrive { get; }

        public int Receive(byte[] buffer)
        {
            if (!Mailbox.TryDequeue(out byte[]? message))
            {
                return 0;
            }

            int count = Math.Min(message.Length, buffer.Length);
            Array.Copy(message, buffer, count);
            return count;
        }

        public void Send(byte[] bytes, int count, bool isAnswer)
        {
            byte[] message = bytes[..count];
            network.Sent?.Invoke(message);
            network.Spread(message, this);
        }

        public void Close() => Mailbox.Clear();
    }
}
