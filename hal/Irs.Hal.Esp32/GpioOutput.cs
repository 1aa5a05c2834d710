using System.Device.Gpio;

namespace Irs.Hal.Esp32;

/// <summary>An output that remembers its level, because <c>Toggle</c> takes microseconds where <c>Write</c> takes hundreds and allocates.</summary>
internal sealed class GpioOutput : IOutputPin
{
    private readonly GpioPin pin;
    private bool level;

    /// <summary>The pin has just been opened, and so is low.</summary>
    public GpioOutput(GpioPin pin, bool high)
    {
        this.pin = pin;
        Write(high);
    }

    public void Write(bool high)
    {
        if (high != level)
        {
            pin.Toggle();
            level = high;
        }
    }
}
