using System.Net;
using System.Net.Sockets;
using Irs.Boards.Transports;

namespace Irs.Tests.Boards;

/// <summary>The far end of a TCP port, which takes one client after another.</summary>
internal sealed class LoopbackEnd : ITransport
{
    private readonly Socket listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private volatile Socket? client;

    public LoopbackEnd()
    {
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen();
        Port = ((IPEndPoint)listener.LocalEndPoint!).Port;
    }

    public int Port { get; }

    public string Name => $"127.0.0.1:{Port}";

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            client?.Send(bytes);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The client has gone, which Receive finds out.
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        if (client is not { } socket)
        {
            client = listener.Poll(wait, SelectMode.SelectRead) ? listener.Accept() : null;
            client?.NoDelay = true;
            return 0;
        }

        if (!socket.Poll(wait, SelectMode.SelectRead))
        {
            return 0;
        }

        int count = socket.Receive(buffer, SocketFlags.None, out _);
        if (count == 0)
        {
            HangUp();
        }

        return count;
    }

    public void HangUp()
    {
        client?.Dispose();
        client = null;
    }

    public void Dispose()
    {
        listener.Dispose();
        HangUp();
    }
}
