using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Irs.Lab.Cells;

/// <summary>Sends a copy of a virtual cell's messages to a UDP port of this computer, and holds the cell to a pace at which it can be watched.</summary>
public sealed class CellEcho : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The speed is in simulated seconds a second.</summary>
    public CellEcho(VirtualCell cell, int port, double speed, CancellationToken cancellation)
    {
        var watcher = new IPEndPoint(IPAddress.Loopback, port);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        cell.Sent += (time, message) =>
        {
            if ((time / speed) - clock.Elapsed is { Ticks: > 0 } early)
            {
                cancellation.WaitHandle.WaitOne(early);
            }

            socket.SendTo(message, watcher);
        };
    }

    public void Dispose() => socket.Dispose();
}
