using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Node;
using Irs.Sim;

namespace Irs.Client;

/// <summary>
/// One board, on a serial port or on TCP. A command is sent until the board answers, and is carried out once. One that
/// the board refuses is an <see cref="InputException"/>; a board that is gone, silent or restarted is an <see cref="IOException"/>.
/// Use it from one thread.
/// </summary>
public sealed class RemoteBoard : IDisposable
{
    private readonly Port port;
    private readonly BoardClient client;
    private bool disposed;

    private RemoteBoard(Endpoint endpoint, int address)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(address);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(address, Wire.MaxAddress);
        port = endpoint.NewPort();
        client = new BoardClient(port.Name, port, address);
        try
        {
            Talk(() => client.Open());
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }

    /// <summary>Opens a port such as COM5 or /dev/ttyUSB0. The address picks one board of a shared bus; a lone board answers to 0.</summary>
    public static RemoteBoard OnSerial(string port, int baud = Wire.DefaultBaud, int address = Wire.AnyAddress) => new(new SerialEndpoint(port, baud), address);

    /// <summary>Connects to <c>host:port</c>, or to a port alone on this computer.</summary>
    public static RemoteBoard OnTcp(string hostAndPort, int address = Wire.AnyAddress) => new(TcpEndpoint.Parse(hostAndPort), address);

    /// <summary>Points the beam, from -90 to 90 degrees off broadside. Positive is toward the last element.</summary>
    public void Steer(double degrees) => Talk(() => client.Steer(degrees));

    /// <summary>Points a panel's beam by two angles in degrees, and focuses it at a range in metres if one is given.</summary>
    public void Steer(double azimuth, double elevation, double? range = null) => Talk(() => client.Steer(azimuth, elevation, range));

    /// <summary>Focuses an anchor on a point of the site that it was configured with.</summary>
    public void Focus(Vec3 point) => Talk(() => client.Focus(point));

    /// <summary>Switches the array off, or parks it if it has no enable line.</summary>
    public void SwitchOff() => Talk(client.SwitchOff);

    /// <summary>Sends any of the board's commands. Returns the answer, which is empty unless the command is a query.</summary>
    public string Ask(string command)
    {
        string answer = "";
        Talk(() => answer = client.AskSlow(command));
        return answer;
    }

    /// <summary>Closes the port. The board keeps its beam.</summary>
    public void Dispose()
    {
        disposed = true;
        port.Dispose();
    }

    private void Talk(Action commands)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        FaultException.InPublicTerms(commands);
    }
}
