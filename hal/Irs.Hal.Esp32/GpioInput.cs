using System.Device.Gpio;

namespace Irs.Hal.Esp32;

/// <summary>An input that is polled, because events come late and lose short pulses.</summary>
internal sealed class GpioInput(GpioController gpio, int pin) : IInputPin
{
    // The pin's own Read looks a type up by its name on every call.
    public bool IsHigh => (bool)gpio.Read(pin);
}
