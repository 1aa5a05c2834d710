namespace Irs.Hal;

/// <summary>What a pin is wanted for.</summary>
public enum PinUse
{
    Output,
    Input,
    Analog,
}

/// <summary>All that a board needs from the machine it runs on. A port that cannot be opened throws.</summary>
public interface IPlatform : IChipPorts
{
    /// <summary>The kind of machine, as <c>*IDN?</c> gives it.</summary>
    string Model { get; }

    string SerialNumber { get; }

    IClock Clock { get; }

    IStorage Storage { get; }

    /// <summary>The bytes of heap that are free once garbage is collected.</summary>
    int FreeMemory();

    /// <summary>Why a pin cannot serve, as the end of "pin 8 ...", such as "belongs to the flash"; null if it can.</summary>
    string? PinFault(int pin, PinUse use);

    /// <summary>Called once, at start. The direction pin, unless it is -1, enables an RS-485 transmitter.</summary>
    ISerialLine OpenSerial(int baud, int directionPin);

    IInputPin OpenInput(int pin);

    IAnalogInput OpenAnalog(int pin);

    /// <summary>Releases every SPI device and pin that was opened, but not the serial line.</summary>
    void ClosePins();
}
