namespace Irs.Hal;

/// <summary>Two files, 0 and 1, that outlast a power cut. A cut may leave the one being written in any state.</summary>
public interface IStorage
{
    /// <summary>Reads from an offset and returns the number of bytes: 0 at the end, and for a file that does not exist.</summary>
    int Read(int file, int offset, byte[] buffer);

    /// <summary>Empties a file, whether or not it exists.</summary>
    void Clear(int file);

    /// <summary>Adds to the end of a file, and returns once the bytes are stored.</summary>
    void Append(int file, byte[] bytes, int count);
}
