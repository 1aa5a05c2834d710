using Irs.Esp32Tests.StandIns;

namespace System.Net.NetworkInformation;

internal sealed class Wireless80211Configuration
{
    [Flags]
    public enum ConfigurationOptions
    {
        Disable = 1,
        Enable = 2,
        AutoConnect = 4 | Enable,
        SmartConfig = 8 | Enable,
    }

    public string Ssid { get; set; } = Machine.Current.Wifi.Stored.Name;

    public string Password { get; set; } = Machine.Current.Wifi.Stored.Password;

    public ConfigurationOptions Options { get; set; } = Machine.Current.Wifi.Stored.Options;

    public static Wireless80211Configuration[] GetAllWireless80211Configurations() => [new()];

    /// <summary>The library lets one more character through than the native code does.</summary>
    public void SaveConfiguration()
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Ssid.Length, 32);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Password.Length, 64);
        Machine.Current.Wifi.Stored = (Ssid, Password, Options);
        Machine.Current.Wifi.FlashWrites++;
    }
}
