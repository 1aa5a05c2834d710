using System.Diagnostics;
using System.Numerics;
using System.Text;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.IO;

namespace Irs.Testbed.Trials.Sources;

/// <summary>
/// An instrument or a program that answers a line with a sample. Its answers carry no number, so after any fault the connection
/// is made anew: a late answer must never be taken for the next slot's.
/// </summary>
internal sealed class Meter(MeteredSamples plan, Action<Fault> report, TimeSpan returnLimit, CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly Port port = plan.NewPort();
    private bool hasAnswered;
    private long? failingSince;

    /// <summary>A sample, or null after a fault. It throws for a meter that has never worked, or has stayed away too long.</summary>
    public Complex? Measure(long frame, int link, int slot)
    {
        try
        {
            cancellation.WaitHandle.WaitOne(failingSince is null ? plan.Settle : plan.Settle + Pause);
            Complex sample = Ask(plan.Request(frame, link, slot));
            if (failingSince is not null)
            {
                report(new Fault(plan.Name, FaultKind.Back, "is back"));
            }

            (hasAnswered, failingSince) = (true, null);
            if (Complex.IsFinite(sample))
            {
                return sample;
            }

            report(new Fault(plan.Name, FaultKind.Refused, $"has no value for slot {slot} of link {link}"));
        }
        catch (FaultException error)
        {
            // Ctrl-C reaches a program too.
            cancellation.ThrowIfCancellationRequested();
            port.Close();
            if (!hasAnswered || (failingSince is { } since && Stopwatch.GetElapsedTime(since) > returnLimit))
            {
                throw;
            }

            failingSince ??= Stopwatch.GetTimestamp();
            report(error.Fault);
        }

        return null;
    }

    public void Dispose() => port.Dispose();

    private Complex Ask(string request)
    {
        try
        {
            string answer = Exchange(request);
            return plan.Reading.Parse(answer)
                ?? throw new FaultException(plan.Name, FaultKind.Garbled, $"answered {UserText.Quote(request)} with {UserText.Quote(answer)}; expected {plan.Reading.Expected}");
        }
        catch (IOException error)
        {
            throw new FaultException(plan.Name, FaultKind.Unplugged, $"{port.Name}: {error.Message}");
        }
    }

    private string Exchange(string request)
    {
        if (port.IsOpen && port.Discard())
        {
            throw new FaultException(plan.Name, FaultKind.Stray, "sent a line that was not asked for; each request takes one line in answer");
        }

        foreach (string line in port.IsOpen ? [request] : plan.SetUp.Append(request))
        {
            port.Send(Encoding.UTF8.GetBytes(line + "\n"));
        }

        return port.ReadLine(plan.Timeout, cancellation) is { IsEmpty: false } answer
            ? Encoding.UTF8.GetString(answer).TrimStart('\uFEFF')
            : throw new FaultException(plan.Name, FaultKind.Silent, $"no answer to {UserText.Quote(request)} in {plan.Timeout.TotalSeconds:0.###} s; {plan.Advice}");
    }
}
