namespace Irs.Esp32Tests.StandIns;

/// <summary>Stands for <c>NetworkInterface</c>, by an alias in the project file. The stock runtime has the station first, then the access point.</summary>
internal sealed class NetworkAdapter(byte[] address)
{
    public byte[] PhysicalAddress => address;

    public static NetworkAdapter[] GetAllNetworkInterfaces() =>
        Machine.Current.MacAddress is { } station ? [new(station), new([.. station[..5], (byte)(station[5] + 1)])] : [];
}
