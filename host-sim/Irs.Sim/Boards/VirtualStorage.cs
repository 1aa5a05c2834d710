using System.Runtime.InteropServices;
using Irs.Hal;

namespace Irs.Sim.Boards;

/// <summary>A board's flash, in memory.</summary>
internal sealed class VirtualStorage : IStorage
{
    public List<byte>[] Files { get; } = [[], []];

    public int Read(int file, int offset, byte[] buffer)
    {
        int count = Math.Min(Files[file].Count - offset, buffer.Length);
        CollectionsMarshal.AsSpan(Files[file]).Slice(offset, count).CopyTo(buffer);
        return count;
    }

    public void Clear(int file) => Files[file].Clear();

    public void Append(int file, byte[] bytes, int count) => Files[file].AddRange(bytes.AsSpan(0, count));
}
