using System.Collections.Generic;
using System.Linq;
using Irs.Esp32Tests.StandIns;

namespace System.Device.Gpio;

internal enum PinMode
{
    InputPullDown,
    InputPullUp,
    Output,
}

internal readonly record struct PinValue(bool IsHigh)
{
    public static explicit operator bool(PinValue value) => value.IsHigh;
}

internal sealed class GpioController : IDisposable
{
    private readonly Machine machine = Machine.Current;

    public int PinCount => machine.PinCount;

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        machine.Claim(pinNumber, mode != PinMode.InputPullDown);
        var pin = new GpioPin(machine, pinNumber);
        pin.SetPinMode(mode);
        return pin;
    }

    /// <summary>The value is a struct, which the interpreter makes on the heap and then copies.</summary>
    public PinValue Read(int pinNumber)
    {
        machine.Garbage += 48;
        return new(machine.Input(pinNumber));
    }

    public void ClosePin(int pinNumber) => machine.Release(pinNumber);

    public void Dispose()
    {
    }
}

/// <summary>It has no <c>Write</c>, which takes 300 µs on the chip: firmware that called it would not compile here.</summary>
internal sealed class GpioPin(Machine machine, int pinNumber)
{
    private PinMode mode;

    public int PinNumber => pinNumber;

    /// <summary>The runtime first enables an output, at whichever level it last had, and then drives it low.</summary>
    public void SetPinMode(PinMode value)
    {
        mode = value;
        if (mode == PinMode.InputPullUp)
        {
            machine.Outputs[pinNumber] = true;
        }
        else if (mode == PinMode.Output)
        {
            if (machine.Latches.GetValueOrDefault(pinNumber) && !machine.Outputs.GetValueOrDefault(pinNumber))
            {
                machine.Drive(pinNumber, true);
            }

            machine.Drive(pinNumber, false);
        }
    }

    /// <summary>It does nothing to an input.</summary>
    public void Toggle()
    {
        ObjectDisposedException.ThrowIf(!machine.ClaimedPins.Contains(pinNumber), this);
        if (mode == PinMode.Output)
        {
            machine.Drive(pinNumber, !machine.Outputs[pinNumber]);
        }
    }
}
