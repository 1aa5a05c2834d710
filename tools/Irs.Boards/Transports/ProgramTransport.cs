using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Irs.Boards.Transports;

/// <summary>The standard input and output of the user's own program. No shell reads its arguments, and its standard error is the user's.</summary>
public sealed class ProgramTransport : ITransport
{
    private const string Ended = "the program has ended";
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly Process process;
    private readonly StreamReceiver receiver;

    /// <summary>The program runs in a folder, and a name with a slash in it is taken from there.</summary>
    public ProgramTransport(IReadOnlyList<string> command, string folder)
    {
        string program = Path.GetFileName(command[0]) == command[0] ? command[0] : Path.GetFullPath(command[0], folder);
        try
        {
            process = Process.Start(new ProcessStartInfo(program, command.Skip(1)) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true })!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"cannot be started: {Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}", error);
        }

        receiver = new StreamReceiver(process.StandardOutput.BaseStream, Ended);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            // A program that does not read fills the pipe, and would block a plain write for ever.
            Stream input = process.StandardInput.BaseStream;
            if (!input.WriteAsync(bytes.ToArray(), 0, bytes.Length).Wait(Grace))
            {
                throw new IOException("the program does not read its standard input");
            }

            input.Flush();
        }
        catch (AggregateException error)
        {
            throw new IOException(Ended, error);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait) => receiver.Receive(buffer, wait);

    /// <summary>The end of its input asks it to leave; one that stays is killed.</summary>
    public void Dispose()
    {
        process.StandardInput.BaseStream.Dispose();
        if (!process.WaitForExit(Grace))
        {
            process.Kill(entireProcessTree: true);
        }

        process.Dispose();
    }
}
