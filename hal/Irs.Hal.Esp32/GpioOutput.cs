using System.Device.Gpio;

namespace Irs.Hal.Esp32;

/// <summary>
/// An output that remembers its level, because <c>Toggle</c> takes microseconds where <c>Write</c> takes hundreds and allocates.
/// The runtime drives a pin low as it makes it an output, so one that starts high is only pulled up until it first has to fall.
/// </summary>
internal sealed class GpioOutput(GpioController gpio, int number, bool startsHigh) : IOutputPin, System.IDisposable
{
    private readonly GpioPin pin = gpio.OpenPin(number, startsHigh ? PinMode.InputPullUp : PinMode.Output);
    private readonly bool restsHigh = startsHigh;
    private bool driven = !startsHigh;
    private bool level = startsHigh;

    public void Write(bool high)
    {
        if (high == level)
        {
            return;
        }

        if (driven)
        {
            pin.Toggle();
        }
        else
        {
            pin.SetPinMode(PinMode.Output);
            driven = true;
        }

        level = high;
    }

    /// <summary>The chip keeps a closed pin's level, and shows it for a moment when the pin is an output again.</summary>
    public void Dispose()
    {
        Write(restsHigh);
        gpio.ClosePin(number);
    }
}
