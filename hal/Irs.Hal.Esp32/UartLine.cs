using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace Irs.Hal.Esp32;

/// <summary>The command port. It is COM2, because COM1 is the debugger's.</summary>
internal sealed class UartLine(SerialPort port) : ISerialLine
{
    /// <summary>With a direction pin, the UART itself enables an RS-485 transmitter until its last bit is out.</summary>
    public static UartLine Open(int baud, int directionPin)
    {
        Configuration.SetPinFunction(PinMap.Transmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(PinMap.Receive, DeviceFunction.COM2_RX);
        var port = new SerialPort("COM2", baud);
        if (directionPin != ChipSettings.NoPin)
        {
            Configuration.SetPinFunction(directionPin, DeviceFunction.COM2_RTS);
            port.Mode = SerialMode.RS485;
        }

        port.Open();

        // The line is polled. Below this many bytes the runtime posts no events, which would pile up unread.
        port.ReceivedBytesThreshold = int.MaxValue;
        return new UartLine(port);
    }

    public int Read(byte[] buffer)
    {
        // The port's Read waits until it has the whole count.
        int arrived = Signed.Int(port.BytesToRead);
        return arrived == 0 ? 0 : Signed.Int(port.Read(buffer, 0, arrived < buffer.Length ? arrived : buffer.Length));
    }

    public void Write(byte[] bytes, int count) => port.Write(bytes, 0, count);
}
