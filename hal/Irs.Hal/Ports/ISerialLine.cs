namespace Irs.Hal;

/// <summary>The line that commands arrive on.</summary>
public interface ISerialLine
{
    /// <summary>Takes the bytes that have arrived, as many as fit, and returns their number. It never waits.</summary>
    int Read(byte[] buffer);

    void Write(byte[] bytes, int count);
}
