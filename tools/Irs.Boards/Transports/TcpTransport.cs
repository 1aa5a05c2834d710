using System.Net.Sockets;

namespace Irs.Boards.Transports;

internal sealed class TcpTransport : ITransport
{
    private const int TimeoutMs = 3000;

    private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendTimeout = TimeoutMs };

    public TcpTransport(string host, int port)
    {
        try
        {
            Connect(host, port);
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw Failure(error);
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            socket.Send(bytes);
        }
        catch (SocketException error)
        {
            throw Failure(error);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        try
        {
            return !socket.Poll(wait, SelectMode.SelectRead) ? 0
                : socket.Receive(buffer) is > 0 and int count ? count
                : throw new IOException("the other end closed the connection");
        }
        catch (SocketException error)
        {
            throw Failure(error);
        }
    }

    public void Dispose() => socket.Dispose();

    private static IOException Failure(SocketException error) => new(
        error.SocketErrorCode switch
        {
            SocketError.ConnectionRefused => "nothing listens on that port",
            SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => "no such host",
            SocketError.TimedOut or SocketError.WouldBlock => "the connection timed out",
            _ => error.Message,
        },
        error);

    // A blocking connect to a host that is switched off takes minutes, so it gets a thread that can be abandoned.
    private void Connect(string host, int port)
    {
        Task connecting = Task.Factory.StartNew(() => socket.Connect(host, port), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny([connecting], TimeoutMs) < 0)
        {
            throw new SocketException((int)SocketError.TimedOut);
        }

        connecting.GetAwaiter().GetResult();
    }
}
