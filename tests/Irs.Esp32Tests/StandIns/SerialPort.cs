using System.Text;
using Irs.Esp32Tests.StandIns;
using nanoFramework.Hardware.Esp32;

namespace System.IO.Ports;

internal enum SerialMode
{
    Normal,
    RS485,
}

/// <summary>It has no <c>WriteLine</c> and no <c>ReadByte</c>, which misbehave on the chip.</summary>
internal sealed class SerialPort(string portName, int baudRate)
{
    private readonly Machine machine = Machine.Current;

    public SerialMode Mode { get; set; }

    public int ReceivedBytesThreshold
    {
        get => machine.Uart.EventThreshold;
        set => machine.Uart.EventThreshold = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    public int BytesToRead
    {
        get
        {
            if (machine.Uart.Received.Count == 0)
            {
                machine.Uart.OnIdle?.Invoke();
            }

            return machine.Uart.Received.Count;
        }
    }

    public void Open()
    {
        // COM1 is the debugger's.
        ArgumentOutOfRangeException.ThrowIfNotEqual(portName, "COM2");
        machine.Claim(machine.PinOf(DeviceFunction.COM2_TX), drives: true);
        machine.Claim(machine.PinOf(DeviceFunction.COM2_RX), drives: false);
        if (Mode == SerialMode.RS485)
        {
            machine.Claim(machine.PinOf(DeviceFunction.COM2_RTS), drives: true);
        }

        (machine.Uart.Baud, machine.Uart.IsRs485) = (baudRate, Mode == SerialMode.RS485);
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        if (count > machine.Uart.Received.Count)
        {
            machine.Harm.Add("Read waited for ever for its full count");
            return 0;
        }

        for (int index = 0; index < count; index++)
        {
            buffer[offset + index] = machine.Uart.Received.Dequeue();
        }

        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => machine.Uart.Sent.Append(Encoding.Latin1.GetString(buffer, offset, count));
}
