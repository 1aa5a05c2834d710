using System.Runtime.InteropServices;

namespace Irs.Cli;

/// <summary>
/// Turns the first Ctrl-C, or request to end, into a cancellation, for a command that has asked for the token.
/// A second one, or one that nobody listens for, ends the process at once.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly CancellationTokenSource source = new();
    private readonly Lazy<PosixSignalRegistration[]> registrations;

    public Interrupt() => registrations = new(() => [.. Signals.Select(signal => PosixSignalRegistration.Create(signal, Cancel))]);

    public CancellationToken Listen()
    {
        _ = registrations.Value;
        return source.Token;
    }

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations.IsValueCreated ? registrations.Value : [])
        {
            registration.Dispose();
        }

        source.Dispose();
    }

    private void Cancel(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
