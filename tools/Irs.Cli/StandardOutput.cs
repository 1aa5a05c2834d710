using System.Text;
using Irs.IO;
using Microsoft.Win32.SafeHandles;

namespace Irs.Cli;

/// <summary>Standard output, unbuffered and in UTF-8, that notices when its reader has gone, as in <c>irs ... | head</c>.</summary>
internal sealed class StandardOutput : TextWriter
{
    private const int BrokenPipe = 32;

    private readonly Stream stream = Open();
    private readonly Encoder encoder = SafeFile.Utf8.GetEncoder();

    public StandardOutput() => NewLine = "\n";

    public override Encoding Encoding => SafeFile.Utf8;

    public bool IsClosed { get; private set; }

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(ReadOnlySpan<char> buffer)
    {
        var bytes = new byte[encoder.GetByteCount(buffer, flush: false)];
        encoder.GetBytes(buffer, bytes, flush: false);
        try
        {
            SafeFile.Writing("standard output", () => stream.Write(bytes));
        }
        catch (IOException error) when (error.InnerException?.HResult == BrokenPipe)
        {
            IsClosed = true;
        }
    }

    // The console's own stream hides a broken pipe, but only it shares a file's position with standard error.
    private static Stream Open()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
