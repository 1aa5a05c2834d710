using System.Device.Adc;

namespace Irs.Hal.Esp32;

/// <summary>An ADC channel: 12 bits, raw. It is also the only way to read a level that leaves no garbage.</summary>
internal sealed class AdcInput(AdcChannel channel) : IAnalogInput, IInputPin
{
    private const int HalfScale = 2048;

    public bool IsHigh => channel.ReadValue() >= HalfScale;

    public int Read() => channel.ReadValue();
}
