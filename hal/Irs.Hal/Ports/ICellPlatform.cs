namespace Irs.Hal;

/// <summary>A platform whose boards can be part of a cell.</summary>
public interface ICellPlatform : IPlatform
{
    ICryptography Cryptography { get; }

    /// <summary>Opens a UDP port on a Wi-Fi network, without waiting to be let in. The password is empty for an open network.</summary>
    ICarrier OpenWifi(string name, string password, int port);
}
