using System.Diagnostics;

namespace Irs.Boards.Transports;

/// <summary>
/// Lines over a transport. It opens at its first use, and again after a failure, so a device may be unplugged and come back.
/// Failures are <see cref="IOException"/>s.
/// </summary>
public sealed class Port(string name, Func<ITransport> open) : IDisposable
{
    /// <summary>The size of the buffer that a transport is given, and of the longest line; a longer one is cut.</summary>
    public const int ChunkBytes = 1024;

    private static readonly TimeSpan CancellationCheck = TimeSpan.FromMilliseconds(100);

    private readonly byte[] received = new byte[ChunkBytes];
    private readonly byte[] line = new byte[ChunkBytes];
    private ITransport? transport;
    private int next;
    private int end;
    private int length;
    private long sent;
    private bool hasLookedLate;

    public string Name => name;

    public bool IsOpen => transport is not null;

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            (transport ??= open()).Send(bytes);
            (sent, hasLookedLate) = (Stopwatch.GetTimestamp(), false);
        }
        catch (IOException)
        {
            Close();
            throw;
        }
    }

    /// <summary>The next line that is not blank, without its ending, valid until the next call. It is empty once the wait since the last send is over.</summary>
    public ReadOnlySpan<byte> ReadLine(TimeSpan wait, CancellationToken cancellation)
    {
        while (!TakeLine())
        {
            if (!Await(wait, cancellation))
            {
                return [];
            }
        }

        int count = length;
        length = 0;
        return line.AsSpan(0, count);
    }

    /// <summary>The next bytes as they come, valid until the next call. They are empty once the wait since the last send is over.</summary>
    public ReadOnlySpan<byte> Read(TimeSpan wait, CancellationToken cancellation)
    {
        while (next == end)
        {
            if (!Await(wait, cancellation))
            {
                return [];
            }
        }

        return TakeBytes();
    }

    /// <summary>The bytes that have come already, if any.</summary>
    public ReadOnlySpan<byte> ReadReady()
    {
        if (next == end)
        {
            Fill(TimeSpan.Zero);
        }

        return TakeBytes();
    }

    /// <summary>Drops the connection and all that is under way on it. The next use opens a new one.</summary>
    public void Close()
    {
        transport?.Dispose();
        transport = null;
        next = end = length = 0;
    }

    public void Dispose() => Close();

    private bool Await(TimeSpan wait, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (hasLookedLate)
        {
            return false;
        }

        // Even when the time is up, look once: this thread may be what was late.
        TimeSpan left = wait - Stopwatch.GetElapsedTime(sent);
        hasLookedLate = left <= TimeSpan.Zero;
        Fill(TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, CancellationCheck.Ticks)));
        return true;
    }

    private ReadOnlySpan<byte> TakeBytes()
    {
        ReadOnlySpan<byte> bytes = received.AsSpan(next, end - next);
        next = end;
        return bytes;
    }

    private bool TakeLine()
    {
        while (next < end)
        {
            ReadOnlySpan<byte> unread = received.AsSpan(next, end - next);
            int ending = unread.IndexOfAny((byte)'\n', (byte)'\r');
            int kept = Math.Min(ending < 0 ? unread.Length : ending, line.Length - length);
            unread[..kept].CopyTo(line.AsSpan(length));
            length += kept;
            next = ending < 0 ? end : next + ending + 1;
            if (ending >= 0 && length > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Fill(TimeSpan wait)
    {
        try
        {
            next = end = 0;
            end = (transport ??= open()).Receive(received, wait);
        }
        catch (IOException)
        {
            Close();
            throw;
        }
    }
}
