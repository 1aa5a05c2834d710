using System.Collections.Generic;
using System.Net;
using System.Net.NetworkInformation;

namespace Irs.Esp32Tests.StandIns;

/// <summary>The runtime's side of Wi-Fi. No datagram leaves the test.</summary>
internal sealed class Wifi
{
    // What the network stack keeps for a socket; it drops the rest.
    private const int MailboxSize = 6;

    /// <summary>What the runtime has in flash. A new one has no network, and listens for SmartConfig.</summary>
    public (string Name, string Password, Wireless80211Configuration.ConfigurationOptions Options) Stored { get; set; } =
        ("", "", Wireless80211Configuration.ConfigurationOptions.AutoConnect | Wireless80211Configuration.ConfigurationOptions.SmartConfig);

    public int FlashWrites { get; set; }

    /// <summary>The network that is in range.</summary>
    public (string Name, string Password) InRange { get; set; }

    public bool HasJoined { get; private set; }

    public int OpenSockets { get; set; }

    public int? BoundPort { get; set; }

    public Queue<(byte[] Bytes, IPEndPoint Sender)> Mailbox { get; } = new();

    public List<(byte[] Bytes, IPEndPoint Receiver)> Sent { get; } = [];

    public void Arrive(byte[] bytes, IPEndPoint sender)
    {
        if (HasJoined && BoundPort is not null && Mailbox.Count < MailboxSize)
        {
            Mailbox.Enqueue((bytes, sender));
        }
    }

    /// <summary>The runtime reads its stored network only as it starts.</summary>
    public void Start()
    {
        (OpenSockets, BoundPort) = (0, null);
        Mailbox.Clear();
        HasJoined = Stored.Name != "" && (Stored.Name, Stored.Password) == InRange && Stored.Options.HasFlag(Wireless80211Configuration.ConfigurationOptions.AutoConnect);
    }
}
