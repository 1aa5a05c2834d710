namespace Irs.Hal;

/// <summary>
/// What one chip select of an SPI bus reaches. Each call is one transaction: the select falls, whole bytes
/// go out most significant bit first, and the select rises, which is the latch of the chips that have one.
/// </summary>
public interface ISpiDevice
{
    /// <summary>Sends part of a buffer. Returns false, and does not throw, when the bus fails.</summary>
    bool Write(byte[] bytes, int offset, int count);

    /// <summary>Sends one buffer while it fills another of the same length. Returns false when the bus fails or has no line to read from.</summary>
    bool Transfer(byte[] sent, byte[] received);
}
