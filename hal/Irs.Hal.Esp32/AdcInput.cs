using System.Device.Adc;

namespace Irs.Hal.Esp32;

/// <summary>An ADC channel: 12 bits, raw.</summary>
internal sealed class AdcInput(AdcChannel channel) : IAnalogInput
{
    public int Read() => channel.ReadValue();
}
