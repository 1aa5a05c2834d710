using Irs.Esp32Tests.StandIns;

namespace System.Device.Adc;

internal sealed class AdcController
{
    private readonly Machine machine = Machine.Current;

    public AdcChannel OpenChannel(int channelNumber) =>
        channelNumber is >= 0 and < 20 ? new AdcChannel(machine, channelNumber) : throw new ArgumentOutOfRangeException(nameof(channelNumber));
}

internal sealed class AdcChannel(Machine machine, int channelNumber) : IDisposable
{
    private bool disposed;

    public int ReadValue()
    {
        ObjectDisposedException.ThrowIf(disposed, this);

        // The stock runtime starts Wi-Fi at boot, which takes the second ADC.
        return channelNumber < 10 ? Math.Clamp(machine.Adc(channelNumber), 0, 4095) : throw new InvalidOperationException("CLR_E_PIN_UNAVAILABLE");
    }

    public void Dispose() => disposed = true;
}
