using System.Net;
using System.Net.Sockets;
using Irs.Boards.Transports;

namespace Irs.Host.Cells;

/// <summary>Where a <see cref="CellListener"/> hears its cell: a UDP port or an RS-485 bus. Nothing is ever sent.</summary>
public sealed class CellTap : IDisposable
{
    private static readonly TimeSpan Wait = TimeSpan.FromMilliseconds(100);

    private readonly Socket? socket;
    private readonly Port? bus;
    private readonly byte[] datagram = new byte[ushort.MaxValue];

    /// <summary>A port of 0 takes any that is free.</summary>
    public CellTap(IPEndPoint place)
    {
        socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = 1 << 20 };
        try
        {
            socket.Bind(place);
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new IOException($"cannot listen on {place}: {error.Message}", error);
        }

        Name = $"UDP {socket.LocalEndPoint}";
    }

    public CellTap(Endpoint serial) => (bus, Name) = (serial.NewPort(), serial.Name);

    public string Name { get; }

    /// <summary>Passes on what arrives within a tenth of a second, up to one message.</summary>
    public void PassOn(CellListener listener)
    {
        if (bus is not null)
        {
            // A port counts its wait from the last sending.
            bus.Send([]);
            listener.HearLine(bus.ReadLine(Wait, CancellationToken.None));
        }
        else if (socket!.Poll(Wait, SelectMode.SelectRead))
        {
            listener.Hear(datagram.AsSpan(0, socket.Receive(datagram)));
        }
    }

    public void Dispose()
    {
        socket?.Dispose();
        bus?.Dispose();
    }
}
