namespace Irs.Boards.Transports;

/// <summary>An open stream of bytes to a device. Both methods throw <see cref="IOException"/> once the device has gone.</summary>
public interface ITransport : IDisposable
{
    void Send(ReadOnlySpan<byte> bytes);

    /// <summary>Returns as soon as some bytes have come, or 0 after the wait.</summary>
    int Receive(Span<byte> buffer, TimeSpan wait);
}
