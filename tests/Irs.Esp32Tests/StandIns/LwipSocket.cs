using System;
using System.Net;
using System.Net.Sockets;

namespace Irs.Esp32Tests.StandIns;

/// <summary>Stands for <c>Socket</c>, by an alias in the project file.</summary>
internal sealed class LwipSocket
{
    private readonly Machine machine = Machine.Current;
    private bool mayBroadcast;
    private bool isClosed;

    public LwipSocket(AddressFamily family, SocketType type, ProtocolType protocol)
    {
        Xunit.Assert.Equal((AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp), (family, type, protocol));
        machine.Wifi.OpenSockets++;
    }

    /// <summary>In milliseconds; 0 is for ever.</summary>
    public int ReceiveTimeout { get; set; }

    public int SendTimeout { get; set; }

    private Wifi Wifi => isClosed ? throw new ObjectDisposedException(nameof(LwipSocket)) : machine.Wifi;

    public void SetSocketOption(SocketOptionLevel level, SocketOptionName name, bool value) =>
        mayBroadcast = (level, name) == (SocketOptionLevel.Socket, SocketOptionName.Broadcast) ? value : mayBroadcast;

    public void Bind(EndPoint place) =>
        Wifi.BoundPort = Wifi.BoundPort is null ? ((IPEndPoint)place).Port : throw new SocketException((int)SocketError.AddressAlreadyInUse);

    public bool Poll(int microseconds, SelectMode mode)
    {
        if (microseconds != 0 || mode != SelectMode.SelectRead)
        {
            machine.Harm.Add("Poll waited, until a tick of 10 ms at the least");
        }

        return Wifi.Mailbox.Count > 0;
    }

    /// <summary>It cuts off what does not fit, and says nothing of that.</summary>
    public int ReceiveFrom(byte[] buffer, ref EndPoint sender)
    {
        if (Wifi.BoundPort is null || !Wifi.Mailbox.TryDequeue(out (byte[] Bytes, IPEndPoint Sender) datagram))
        {
            machine.Harm.Add("ReceiveFrom had nothing to receive");
            throw new SocketException((int)(Wifi.BoundPort is null ? SocketError.NotConnected : SocketError.TimedOut));
        }

        sender = datagram.Sender;
        int count = Math.Min(buffer.Length, datagram.Bytes.Length);
        Array.Copy(datagram.Bytes, buffer, count);
        return count;
    }

    public int SendTo(byte[] buffer, int offset, int size, SocketFlags flags, EndPoint receiver)
    {
        if (SendTimeout == 0 || ReceiveTimeout == 0 || flags != SocketFlags.None)
        {
            machine.Harm.Add("a socket without a time-out waits for ever when the stack has no buffer");
        }

        var to = (IPEndPoint)receiver;
        Wifi.Sent.Add(!Wifi.HasJoined ? throw new SocketException((int)SocketError.HostUnreachable)
            : to.Address.Equals(IPAddress.Broadcast) && !mayBroadcast ? throw new SocketException((int)SocketError.AccessDenied)
            : (buffer[offset..(offset + size)], to));
        return size;
    }

    public void Close()
    {
        (Wifi.OpenSockets, Wifi.BoundPort) = (Wifi.OpenSockets - 1, null);
        isClosed = true;
    }
}
