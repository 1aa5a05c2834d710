using System.Net;
using System.Net.Sockets;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Node;
using Irs.Sim;

namespace Irs.Testbed.Virtual;

/// <summary>
/// A virtual board on a TCP port of the loopback address. Any number of clients may come and go: the board is given
/// whole lines, so one that leaves in mid-line does not spoil the next one's command.
/// </summary>
public sealed class BoardServer : IDisposable
{
    private const int MaxClients = 64;

    private readonly VirtualBoard board;
    private readonly Rack rack;
    private readonly Socket listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly HashSet<Socket> clients = [];
    private readonly Lock gate = new();
    private bool stopped;

    /// <summary>Port 0 takes any that is free. The boards of one <paramref name="rack"/> share a trigger line.</summary>
    public BoardServer(VirtualBoard board, int port, Rack? rack = null)
    {
        this.board = board;
        this.rack = rack ?? new Rack();
        this.rack.Add(board);
        try
        {
            listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
            listener.Listen();
        }
        catch (SocketException error)
        {
            listener.Dispose();
            throw new IOException($"port {port} {(error.SocketErrorCode == SocketError.AddressAlreadyInUse ? "is in use" : $"cannot be used: {error.Message}")}", error);
        }

        Endpoint = new TcpEndpoint("127.0.0.1", ((IPEndPoint)listener.LocalEndPoint!).Port);
        InBackground(Accept);
    }

    public TcpEndpoint Endpoint { get; }

    /// <summary>A board that has stored its part in a deployment, as a real one would have.</summary>
    public static VirtualBoard Prepared(Deployment deployment, int? link)
    {
        var board = new VirtualBoard { SerialNumber = $"{link ?? deployment.Site.Anchors.Count}" };
        BoardClient client = VirtualTransport.ClientOf(board, deployment.NameOf(link));
        client.Open();
        BoardSettings.Store(client, [.. VirtualWiring.Of(deployment, link), .. deployment.SettingsOf(link)]);
        board.Restart();
        return board;
    }

    public void Dispose()
    {
        listener.Dispose();
        lock (gate)
        {
            stopped = true;
            clients.ToList().ForEach(client => client.Dispose());
        }
    }

    private static void InBackground(Action work) => new Thread(() => work()) { IsBackground = true }.Start();

    private void Accept()
    {
        while (true)
        {
            try
            {
                Admit(listener.Accept());
            }
            catch (SocketException)
            {
                // A client that gave up while it was queued; or the listener is closing, which the next turn finds.
            }
            catch (ObjectDisposedException)
            {
                return;
            }
        }
    }

    private void Admit(Socket client)
    {
        lock (gate)
        {
            if (stopped || clients.Count == MaxClients)
            {
                client.Dispose();
                return;
            }

            clients.Add(client);
        }

        InBackground(() => Serve(client));
    }

    private void Serve(Socket client)
    {
        try
        {
            client.NoDelay = true;
            var bytes = new byte[Port.ChunkBytes];
            var line = new List<byte>();
            for (int count; (count = client.Receive(bytes)) > 0;)
            {
                foreach (byte next in bytes.AsSpan(0, count))
                {
                    // Of a line that is too long, the board gets enough to know that it is.
                    bool ends = next is (byte)'\n' or (byte)'\r';
                    if (ends || line.Count <= Wire.MaxLine)
                    {
                        line.Add(next);
                    }

                    if (ends)
                    {
                        client.Send(Answer([.. line]));
                        line.Clear();
                    }
                }
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The client has gone, or the server is stopping.
        }

        lock (gate)
        {
            clients.Remove(client);
            client.Dispose();
        }
    }

    private byte[] Answer(byte[] line)
    {
        Span<byte> answer = stackalloc byte[Port.ChunkBytes];
        lock (gate)
        {
            rack.Send(board, line);
            return answer[..board.Receive(answer)].ToArray();
        }
    }
}
