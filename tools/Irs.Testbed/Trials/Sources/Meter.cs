using System.Diagnostics;
using System.Numerics;
using Irs.Boards;

namespace Irs.Testbed.Trials.Sources;

/// <summary>
/// An instrument or a program that answers a line with a sample. Its answers carry no number, so after any fault the connection
/// is made anew: a late answer must never be taken for the next slot's.
/// </summary>
internal sealed class Meter(MeteredSamples plan, Action<Fault> report, TimeSpan returnLimit, CancellationToken cancellation) : IDisposable
{
    // So many samples of random phase all look like another form in one trial of 65,000.
    private const int AnswersThatShowTheForm = 16;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly MeterDialogue dialogue = new(plan, cancellation);
    private readonly List<Quantity[]> firstAnswers = [];
    private bool hasAnswered;
    private long? failingSince;

    /// <summary>A sample, or null after a fault. It throws for a meter that has never worked, or has stayed away too long.</summary>
    public Complex? Measure(long frame, int link, int slot)
    {
        try
        {
            cancellation.WaitHandle.WaitOne(failingSince is null ? plan.Settle : plan.Settle + Pause);
            Quantity[] numbers = dialogue.Ask(plan.Request(frame, link, slot));
            if (failingSince is not null)
            {
                report(new Fault(plan.Name, FaultKind.Back, "is back"));
            }

            (hasAnswered, failingSince) = (true, null);
            if (plan.Reading.ToSample(numbers) is var sample && Complex.IsFinite(sample))
            {
                CheckForm(numbers);
                return plan.Conjugate ? Complex.Conjugate(sample) : sample;
            }

            report(new Fault(plan.Name, FaultKind.Refused, $"has no value for slot {slot} of link {link}"));
        }
        catch (FaultException error)
        {
            // Ctrl-C reaches a program too.
            cancellation.ThrowIfCancellationRequested();
            dialogue.HangUp();
            if (!hasAnswered || (failingSince is { } since && Stopwatch.GetElapsedTime(since) > returnLimit))
            {
                throw;
            }

            failingSince ??= Stopwatch.GetTimestamp();
            report(error.Fault);
        }

        return null;
    }

    public void Dispose() => dialogue.Dispose();

    private void CheckForm(Quantity[] numbers)
    {
        if (firstAnswers.Count < AnswersThatShowTheForm)
        {
            firstAnswers.Add(numbers);
            if (firstAnswers.Count == AnswersThatShowTheForm && plan.Reading.Doubt(firstAnswers) is { } doubt)
            {
                report(new Fault(plan.Name, FaultKind.Doubtful, doubt));
            }
        }
    }
}
