namespace Irs.Tests.Client;

/// <summary>Input that arrives in pieces, which are made only when they are asked for, so it may be endless.</summary>
internal sealed class Pipe(IEnumerable<byte[]> pieces) : MemoryStream
{
    private readonly IEnumerator<byte[]> source = pieces.GetEnumerator();
    private Memory<byte> rest;

    public long BytesTaken { get; private set; }

    public static Pipe Of(IEnumerable<string> pieces) => new(pieces.Select(System.Text.Encoding.UTF8.GetBytes));

    public override int Read(Span<byte> buffer)
    {
        rest = rest.IsEmpty && source.MoveNext() ? source.Current : rest;
        int count = Math.Min(buffer.Length, rest.Length);
        rest.Span[..count].CopyTo(buffer);
        rest = rest[count..];
        BytesTaken += count;
        return count;
    }
}
