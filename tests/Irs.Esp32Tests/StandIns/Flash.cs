using System;
using System.IO;
using System.Linq;

namespace Irs.Esp32Tests.StandIns;

/// <summary>Stands for <c>System.IO.File</c>, by an alias in the project file.</summary>
internal static class FlashFile
{
    public static bool Exists(string path) => Machine.Current.Files.ContainsKey(path);

    public static void Delete(string path) => Machine.Current.Files.Remove(path);
}

/// <summary>Stands for <c>FileStream</c> on drive I:, which holds 256 KB. What is written is stored when the file is closed.</summary>
internal sealed class FlashStream : IDisposable
{
    private const int DriveSize = 256 * 1024;

    private readonly Machine machine = Machine.Current;
    private readonly string path;
    private readonly FileAccess access;
    private byte[] content;

    public FlashStream(string path, FileMode mode, FileAccess access)
    {
        if (!path.StartsWith(@"I:\", StringComparison.Ordinal) || (mode == FileMode.Open && !FlashFile.Exists(path)))
        {
            throw new IOException($"{path} was not found");
        }

        (this.path, this.access) = (path, access);
        content = machine.Files.TryGetValue(path, out byte[]? stored) ? stored : [];
    }

    public long Length => content.Length;

    public long Position { get; set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(count, (int)(Length - Position));
        Array.Copy(content, Position, buffer, offset, count);
        Position += count;
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) =>
        content = machine.Files.Values.Sum(file => file.Length) + count <= DriveSize ? [.. content, .. buffer.AsSpan(offset, count)] : throw new IOException("the drive is full");

    public void Dispose()
    {
        if (access != FileAccess.Read)
        {
            machine.Files[path] = content;
        }
    }
}
