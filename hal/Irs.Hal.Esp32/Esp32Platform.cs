using System;
using System.Collections;
using System.Device.Adc;
using System.Device.Gpio;
using System.Device.Spi;

namespace Irs.Hal.Esp32;

/// <summary>A classic ESP32 or an S3 under nanoFramework. It touches no pin until one is opened.</summary>
public sealed class Esp32Platform : ICellPlatform, ICrcUnit, IDisposable
{
    private readonly GpioController gpio = new();
    private readonly AdcController adc = new();
    private readonly ArrayList openDevices = new();
    private readonly PinMap map;

    public Esp32Platform() => map = PinMap.For(gpio.PinCount);

    public string Model => map.Chip;

    public string SerialNumber => WifiCarrier.MacAddress();

    public IClock Clock { get; } = new Esp32Clock();

    public IStorage Storage { get; } = new FlashStorage();

    public ICryptography Cryptography { get; } = new Esp32Cryptography();

    public int FreeMemory() => Signed.Int((int)nanoFramework.Runtime.Native.GC.Run(true));

    public int Crc32(byte[] bytes, int count) => Signed.Int((int)System.IO.Hashing.Crc32.HashToUInt32(new SpanByte(bytes, 0, count)));

    public string? PinFault(int pin, PinUse use) => map.Fault(pin, use);

    public ISerialLine OpenSerial(int baud, int directionPin) =>
        UartLine.Open(baud, directionPin == ChipSettings.NoPin ? directionPin : Checked(directionPin, PinUse.Output));

    public ICarrier OpenWifi(string name, string password, int port) => new WifiCarrier(name, password, port);

    public IOutputPin OpenOutput(int pin, bool high) => (IOutputPin)Keep(new GpioOutput(gpio, Checked(pin, PinUse.Output), high));

    public IInputPin OpenInput(int pin) =>
        map.Fault(pin, PinUse.Analog) == null ? (IInputPin)OpenAnalog(pin) : (IInputPin)Keep(new GpioInput(gpio, Checked(pin, PinUse.Input)));

    public IAnalogInput OpenAnalog(int pin) => new AdcInput((AdcChannel)Keep(adc.OpenChannel(map.AnalogChannel(Checked(pin, PinUse.Analog)))));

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

        var bus = (SpiDevice)Keep(SelectedChip.OpenBus(clock, data, read, mode, clockHz));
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

        openDevices.Clear();
    }

    public void Dispose()
    {
        ClosePins();
        gpio.Dispose();
    }

    private object Keep(object device)
    {
        openDevices.Add(device);
        return device;
    }

    private int Checked(int pin, PinUse use) => map.Fault(pin, use) is { } fault ? throw new ArgumentException("pin " + pin + " " + fault) : pin;
}
