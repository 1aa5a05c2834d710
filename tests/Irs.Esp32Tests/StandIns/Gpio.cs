using Irs.Esp32Tests.StandIns;

namespace System.Device.Gpio;

internal enum PinMode
{
    InputPullDown,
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

    /// <summary>An output starts low.</summary>
    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        machine.Claim(pinNumber, mode == PinMode.Output);
        if (mode == PinMode.Output)
        {
            machine.Drive(pinNumber, false);
        }

        return new GpioPin(machine, pinNumber);
    }

    public PinValue Read(int pinNumber) => new(machine.Input(pinNumber));

    public void ClosePin(int pinNumber) => machine.Release(pinNumber);

    public void Dispose()
    {
    }
}

/// <summary>It has no <c>Write</c>, which takes 300 µs on the chip: firmware that called it would not compile here.</summary>
internal sealed class GpioPin(Machine machine, int pinNumber)
{
    public int PinNumber => pinNumber;

    public void Toggle()
    {
        ObjectDisposedException.ThrowIf(!machine.Outputs.TryGetValue(pinNumber, out bool high), this);
        machine.Drive(pinNumber, !high);
    }
}
