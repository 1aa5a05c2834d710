using System.Net.Sockets;
using System.Text;
using Irs.Boards.Transports;

namespace Irs.Tests.Boards;

/// <summary>A thread that hands each line from a transport, with its LF, to a fake device or a relay.</summary>
internal sealed class Pump : IDisposable
{
    private readonly Thread thread;
    private volatile bool stopping;

    public Pump(ITransport from, Action<string> take)
    {
        thread = new Thread(() => Run(from, take)) { IsBackground = true };
        thread.Start();
    }

    /// <summary>A device that answers each line, given without its LF, with the text that is returned.</summary>
    public static Pump Device(ITransport end, Func<string, string> answer) => new(end, line => Send(end, answer(line[..^1])));

    public static void Send(ITransport to, string text) => to.Send(Encoding.Latin1.GetBytes(text));

    public void Dispose()
    {
        stopping = true;
        thread.Join();
    }

    private void Run(ITransport from, Action<string> take)
    {
        var bytes = new byte[Port.ChunkBytes];
        string pending = "";
        try
        {
            while (!stopping)
            {
                string[] lines = (pending + Encoding.Latin1.GetString(bytes, 0, from.Receive(bytes, TimeSpan.FromMilliseconds(20)))).Split('\n');
                pending = lines[^1];
                Array.ForEach(lines[..^1], line => take(line + "\n"));
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or SocketException)
        {
            // An end was unplugged.
        }
    }
}
