using System.Globalization;
using Irs.IO;

namespace Irs.Boards.Transports;

/// <summary>Where a device is plugged in. Boards at equal endpoints share one port.</summary>
public abstract record Endpoint
{
    public abstract string Name { get; }

    public Port NewPort() => new(Name, Open);

    protected abstract ITransport Open();
}

public sealed record SerialEndpoint(string Device, int Baud) : Endpoint
{
    public override string Name => Device;

    protected override ITransport Open() => new SerialTransport(Device, Baud);
}

public sealed record TcpEndpoint(string Host, int Port) : Endpoint
{
    public override string Name => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    /// <summary>Reads <c>host:port</c>, or a port alone for this computer.</summary>
    public static TcpEndpoint Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = colon < 0 ? "127.0.0.1" : text[..colon].Trim().Trim('[', ']').ToLowerInvariant();
        return ushort.TryParse(text.AsSpan(colon + 1).Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port > 0
            && Uri.CheckHostName(host) != UriHostNameType.Unknown
            ? new TcpEndpoint(host, port)
            : throw new ArgumentException($"expected a host and a port from 1 to 65535, as in 127.0.0.1:5025, found {UserText.Quote(text)}");
    }

    protected override ITransport Open() => new TcpTransport(Host, Port);
}
