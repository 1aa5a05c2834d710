using System.Device.Gpio;

namespace Irs.Hal.Esp32;

/// <summary>An input that is polled, because events come late and lose short pulses. Each read leaves 48 bytes of garbage.</summary>
internal sealed class GpioInput(GpioController gpio, int number) : IAllocatingPin, System.IDisposable
{
    private readonly GpioPin pin = gpio.OpenPin(number, PinMode.InputPullDown);

    // The pin's own Read looks a type up by its name on every call.
    public bool IsHigh => (bool)gpio.Read(number);

    public void Dispose() => gpio.ClosePin(pin.PinNumber);
}
