using System.IO.Ports;
using Irs.IO;

namespace Irs.Boards.Transports;

/// <summary>A serial port at 8N1, without flow control.</summary>
internal sealed class SerialTransport : ITransport
{
    private const int WriteTimeoutMs = 3000;

    private readonly SerialPort port;
    private readonly StreamReceiver receiver;

    public SerialTransport(string name, int baud)
    {
        port = new SerialPort { BaudRate = baud, WriteTimeout = WriteTimeoutMs };
        try
        {
            port.PortName = name;
            port.Open();
            receiver = new StreamReceiver(port.BaseStream, "the port has gone");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new IOException(WhyNotOpen(name, error), error);
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            port.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception error) when (error is IOException or TimeoutException or UnauthorizedAccessException or InvalidOperationException or OperationCanceledException)
        {
            throw new IOException(error is TimeoutException ? "the port takes no more bytes" : "the port has gone", error);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait) => receiver.Receive(buffer, wait);

    public void Dispose()
    {
        try
        {
            port.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Closing flushes the port, which fails once it is unplugged.
        }
    }

    private static string WhyNotOpen(string name, Exception error)
    {
        string[] present = SerialPort.GetPortNames();
        bool exists = OperatingSystem.IsWindows() ? present.Contains(name, StringComparer.OrdinalIgnoreCase) : Path.Exists(name);
        return !exists ? $"no such serial port; {(present.Length == 0 ? "this computer has none" : $"this computer has {UserText.List([.. present.Order()])}")}"
            : error is UnauthorizedAccessException ? "it is in use, is no serial port, or you may not open it (on Linux, join the dialout group)"
            : $"cannot be opened as a serial port: {error.Message}";
    }
}
