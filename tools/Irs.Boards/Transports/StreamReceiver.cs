namespace Irs.Boards.Transports;

/// <summary>
/// Reads a stream with a time limit. A read stays pending between calls: cancelling one can lose
/// its bytes, and .NET's serial port sleeps for a millisecond whenever it has none.
/// </summary>
internal sealed class StreamReceiver(Stream stream, string whenGone)
{
    private readonly byte[] bytes = new byte[Port.ChunkBytes];
    private Task<int>? pending;

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        int count;
        try
        {
            pending ??= stream.ReadAsync(bytes, 0, bytes.Length);
            if (!pending.Wait(wait))
            {
                return 0;
            }

            count = pending.Result;
            bytes.AsSpan(0, count).CopyTo(buffer);
            pending = stream.ReadAsync(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (error is AggregateException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new IOException(whenGone, error);
        }

        return count > 0 ? count : throw new IOException(whenGone);
    }
}
