using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Keeps a board's <see cref="Peer"/> and carriers in step with its settings. A board that is in no cell has none.</summary>
internal sealed class CellPart(Configuration configuration, IPlatform platform, ISerialLine serial)
{
    // The line keeps the rate that it was opened with until the next start.
    private readonly int baud = configuration.Active.Number(Key.Baud);
    private int generation = -1;
    private ICarrier? wifi;
    private string network = "";

    public Peer? Peer { get; private set; }

    public BusCarrier? Bus { get; private set; }

    public void Poll()
    {
        if (configuration.Generation != (Peer == null ? generation : Peer.Generation))
        {
            Rebuild();
        }

        Peer?.Poll();
    }

    /// <summary>Answers <c>SYST:CELL?</c>.</summary>
    public void Describe(LineWriter answer)
    {
        if (Peer == null)
        {
            answer.Append(Wire.None);
        }
        else
        {
            Peer.Describe(answer);
        }
    }

    private void Rebuild()
    {
        Settings settings = configuration.Active;
        int carriers = configuration.Station == null ? 0 : settings.Number(Key.CellCarrier);
        generation = configuration.Generation;
        Peer = null;
        Bus = null;
        OpenWifi((carriers & Keys.OnWifi) == 0 ? null : settings);
        if (carriers == 0)
        {
            return;
        }

        var host = (ICellPlatform)platform;
        Role role = configuration.Station!.Blueprint.Role;
        int number = role == Role.Surface ? settings.Number(Key.Link)
            : role == Role.Terminal ? Message.FirstTerminal + settings.Number(Key.CellTerminal) - 1
            : BusCarrier.Everyone;
        Bus = (carriers & Keys.OnBus) == 0 ? null : new BusCarrier(serial, baud, number);
        Peer = role == Role.BaseStation ? new Conductor(configuration, host, wifi, Bus)
            : role == Role.Surface ? new SurfaceMember(configuration, host, wifi ?? Bus!, number)
            : new TerminalMember(configuration, host, wifi ?? Bus!, number);
    }

    // A network that has not changed stays open.
    private void OpenWifi(Settings? settings)
    {
        string wanted = settings == null ? "" : settings.Text(Key.WifiName) + "\"" + settings.Text(Key.WifiPassword) + "\"" + settings.Number(Key.WifiPort).ToString();
        if (wanted != network)
        {
            ICarrier? old = wifi;
            wifi = null;
            network = "";
            old?.Close();
            wifi = settings == null ? null : ((ICellPlatform)platform).OpenWifi(settings.Text(Key.WifiName), settings.Text(Key.WifiPassword), settings.Number(Key.WifiPort));
            network = wanted;
        }
    }
}
