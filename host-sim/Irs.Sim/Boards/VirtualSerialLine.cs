using Irs.Hal;

namespace Irs.Sim.Boards;

/// <summary>A serial line that loses nothing and takes no time.</summary>
internal sealed class VirtualSerialLine : ISerialLine
{
    public ByteQueue Incoming { get; } = new();

    public ByteQueue Outgoing { get; } = new();

    public int Read(byte[] buffer) => Incoming.Take(buffer);

    public void Write(byte[] bytes, int count) => Outgoing.Add(bytes.AsSpan(0, count));
}

/// <summary>Bytes in the order of their coming. It allocates only to hold more than ever before.</summary>
internal sealed class ByteQueue
{
    private byte[] bytes = new byte[1024];
    private int start;

    public int Count { get; private set; }

    public bool IsEmpty => Count == 0;

    public void Add(ReadOnlySpan<byte> more)
    {
        if (start + Count + more.Length > bytes.Length)
        {
            byte[] target = Count + more.Length > bytes.Length ? new byte[2 * (Count + more.Length)] : bytes;
            bytes.AsSpan(start, Count).CopyTo(target);
            (bytes, start) = (target, 0);
        }

        more.CopyTo(bytes.AsSpan(start + Count));
        Count += more.Length;
    }

    public int Take(Span<byte> buffer)
    {
        int taken = Math.Min(Count, buffer.Length);
        bytes.AsSpan(start, taken).CopyTo(buffer);
        start += taken;
        Count -= taken;
        return taken;
    }
}
