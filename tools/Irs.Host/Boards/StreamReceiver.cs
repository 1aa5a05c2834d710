namespace Irs.Host.Boards;

/// <summary>Reads a stream with a time limit. A read that outlasts the limit stays pending, because cancelling one can lose its bytes.</summary>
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
            pending = null;
        }
        catch (Exception error) when (error is AggregateException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new IOException(whenGone, error);
        }

        bytes.AsSpan(0, count).CopyTo(buffer);
        return count > 0 ? count : throw new IOException(whenGone);
    }
}
