using System.Runtime.InteropServices;
using Irs.Boards.Transports;

namespace Irs.Tests.Boards;

/// <summary>The far end of a real pseudo-terminal, whose near end the product opens as a serial port. Disposing of it pulls the plug.</summary>
internal sealed class PseudoTerminal : ITransport
{
    private const short Readable = 1;
    private static readonly Lock Naming = new();

    // .NET opens it close-on-exec, so a child process of another test cannot keep it alive.
    private readonly FileStream master = new("/dev/ptmx", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
    private readonly int descriptor;

    public PseudoTerminal()
    {
        descriptor = (int)master.SafeFileHandle.DangerousGetHandle();
        Assert.Equal(0, grantpt(descriptor) | unlockpt(descriptor));
        lock (Naming)
        {
            Name = Marshal.PtrToStringAnsi(ptsname(descriptor))!;
        }
    }

    public string Name { get; }

    public void Send(ReadOnlySpan<byte> bytes) => master.Write(bytes);

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        ObjectDisposedException.ThrowIf(!master.CanRead, this);
        var watch = new PollRequest { Descriptor = descriptor, Wanted = Readable };
        try
        {
            return poll(ref watch, 1, (int)wait.TotalMilliseconds) > 0 ? master.Read(buffer) : 0;
        }
        catch (IOException)
        {
            // Nobody has the near end open.
            Thread.Sleep(5);
            return 0;
        }
    }

    public void Dispose() => master.Dispose();

    [DllImport("libc")]
    private static extern int grantpt(int descriptor);

    [DllImport("libc")]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc")]
    private static extern nint ptsname(int descriptor);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
