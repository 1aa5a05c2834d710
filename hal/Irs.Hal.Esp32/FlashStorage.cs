using System.IO;

namespace Irs.Hal.Esp32;

/// <summary>Two files on the internal flash drive. No file stays open, since bytes are stored only once it is closed.</summary>
internal sealed class FlashStorage : IStorage
{
    public int Read(int file, int offset, byte[] buffer)
    {
        if (!File.Exists(PathOf(file)))
        {
            return 0;
        }

        using var stream = new FileStream(PathOf(file), FileMode.Open, FileAccess.Read);
        int left = Signed.Int((int)stream.Length) - offset;
        if (left <= 0)
        {
            return 0;
        }

        stream.Position = offset;
        return Signed.Int(stream.Read(buffer, 0, left < buffer.Length ? left : buffer.Length));
    }

    public void Clear(int file)
    {
        if (File.Exists(PathOf(file)))
        {
            File.Delete(PathOf(file));
        }
    }

    public void Append(int file, byte[] bytes, int count)
    {
        using var stream = new FileStream(PathOf(file), FileMode.Append, FileAccess.Write);
        stream.Write(bytes, 0, count);
    }

    private static string PathOf(int file) => file == 0 ? @"I:\settings0.txt" : @"I:\settings1.txt";
}
