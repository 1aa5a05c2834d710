using System;
using System.Collections;
using System.Device.Adc;
using System.Device.Gpio;
using System.Device.Spi;

namespace Irs.Hal.Esp32;

/// <summary>A classic ESP32 or an S3 under nanoFramework. It touches no pin until one is opened.</summary>
public sealed class Esp32Platform : IPlatform, IDisposable
{
    private readonly GpioController gpio = new();
    private readonly AdcController adc = new();
    private readonly ArrayList openPins = new();
    private readonly ArrayList openDevices = new();
    private readonly PinMap map;

    public Esp32Platform() => map = PinMap.For(gpio.PinCount);

    public string Model => map.Chip;

    /// <summary>IEEE 488.2's value for none: only the network library gives the chip's own number.</summary>
    public string SerialNumber => "0";

    public IClock Clock { get; } = new Esp32Clock();

    public IStorage Storage { get; } = new FlashStorage();

    public int FreeMemory() => Signed.Int((int)nanoFramework.Runtime.Native.GC.Run(true));

    public string? PinFault(int pin, PinUse use) => map.Fault(pin, use);

    public ISerialLine OpenSerial(int baud, int directionPin) =>
        UartLine.Open(baud, directionPin == ChipSettings.NoPin ? directionPin : Checked(directionPin, PinUse.Output));

    public IOutputPin OpenOutput(int pin, bool high) => new GpioOutput(Open(pin, PinUse.Output), high);

    public IInputPin OpenInput(int pin) => new GpioInput(gpio, Open(pin, PinUse.Input).PinNumber);

    public IAnalogInput OpenAnalog(int pin)
    {
        AdcChannel channel = adc.OpenChannel(map.AnalogChannel(Checked(pin, PinUse.Analog)));
        openDevices.Add(channel);
        return new AdcInput(channel);
    }

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        bool canRead = readPin != ChipSettings.NoPin;
        int clock = Checked(clockPin, PinUse.Output);
        int data = Checked(dataPin, PinUse.Output);
        int read = canRead ? Checked(readPin, PinUse.Input) : PinMap.SpareInput;

        // Opening the bus clocks out zeros, so every chip is deselected first.
        var selects = new IOutputPin[selectPins.Length];
        for (int index = 0; index < selects.Length; index++)
        {
            selects[index] = OpenOutput(selectPins[index], true);
        }

        SpiDevice bus = SelectedChip.OpenBus(clock, data, read, mode, clockHz);
        openDevices.Add(bus);
        var chips = new ISpiDevice[selects.Length];
        for (int index = 0; index < chips.Length; index++)
        {
            chips[index] = new SelectedChip(bus, selects[index], canRead);
        }

        return chips;
    }

    public void ClosePins()
    {
        foreach (IDisposable device in openDevices)
        {
            device.Dispose();
        }

        foreach (GpioPin pin in openPins)
        {
            gpio.ClosePin(pin.PinNumber);
        }

        openDevices.Clear();
        openPins.Clear();
    }

    public void Dispose()
    {
        ClosePins();
        gpio.Dispose();
    }

    private GpioPin Open(int pin, PinUse use)
    {
        GpioPin opened = gpio.OpenPin(Checked(pin, use), use == PinUse.Output ? PinMode.Output : PinMode.InputPullDown);
        openPins.Add(opened);
        return opened;
    }

    private int Checked(int pin, PinUse use) => map.Fault(pin, use) is { } fault ? throw new ArgumentException("pin " + pin + " " + fault) : pin;
}
