using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Irs.Hal.Esp32;

/// <summary>
/// UDP broadcasts on a Wi-Fi network, so that no board needs another's address. The runtime joins the network that it has stored
/// as it starts, and again whenever it is dropped. Joining from here would stop the board for seconds, and cost another library's heap.
/// </summary>
internal sealed class WifiCarrier : ICarrier
{
    // The shortest there is: 0 would mean for ever.
    private const int TimeoutMilliseconds = 1;

    private readonly Socket socket;
    private readonly IPEndPoint anyone;
    private readonly IPEndPoint everyone;
    private EndPoint? lastSender;

    public WifiCarrier(string name, string password, int port)
    {
        Store(name, password);
        anyone = new IPEndPoint(IPAddress.Any, port);
        everyone = new IPEndPoint(IPAddress.Broadcast, port);
        socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveTimeout = TimeoutMilliseconds, SendTimeout = TimeoutMilliseconds };
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Broadcast, true);
        socket.Bind(anyone);
    }

    /// <summary>The station's address, which is the chip's own, in hex digits. Without a network interface, it is IEEE 488.2's value for no serial number.</summary>
    public static string MacAddress()
    {
        const string Digits = "0123456789ABCDEF";
        NetworkInterface[] interfaces = NetworkInterface.GetAllNetworkInterfaces();
        if (interfaces.Length == 0)
        {
            return "0";
        }

        string address = "";
        foreach (byte part in interfaces[0].PhysicalAddress)
        {
            address += Digits[part >> 4].ToString() + Digits[part & 15].ToString();
        }

        return address;
    }

    public int Receive(byte[] buffer)
    {
        try
        {
            if (!socket.Poll(0, SelectMode.SelectRead))
            {
                return 0;
            }

            EndPoint sender = anyone;
            int count = Signed.Int(socket.ReceiveFrom(buffer, ref sender));
            lastSender = sender;
            return count;
        }
        catch (SocketException)
        {
            return 0;
        }
    }

    public void Send(byte[] bytes, int count, bool isAnswer)
    {
        // An access point holds broadcasts back until its sleeping stations wake. A copy that goes straight there tells the time better.
        if (isAnswer && lastSender != null)
        {
            SendTo(bytes, count, lastSender);
        }

        SendTo(bytes, count, everyone);
    }

    public void Close()
    {
        socket.Close();
        Store("", "");
    }

    // Flash wears, so it is written only for a change.
    private static void Store(string name, string password)
    {
        Wireless80211Configuration stored = Wireless80211Configuration.GetAllWireless80211Configurations()[0];
        const Wireless80211Configuration.ConfigurationOptions Joining = Wireless80211Configuration.ConfigurationOptions.AutoConnect;
        if (stored.Ssid != name || stored.Password != password || stored.Options != Joining)
        {
            stored.Ssid = name;
            stored.Password = password;
            stored.Options = Joining;
            stored.SaveConfiguration();
        }
    }

    private void SendTo(byte[] bytes, int count, EndPoint receiver)
    {
        try
        {
            socket.SendTo(bytes, 0, count, SocketFlags.None, receiver);
        }
        catch (SocketException)
        {
            // There is no route until the board has joined, and a cell bears loss.
        }
    }
}
