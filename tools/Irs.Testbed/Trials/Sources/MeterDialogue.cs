using System.Text;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.IO;

namespace Irs.Testbed.Trials.Sources;

/// <summary>Asks a meter for one sample's numbers, and passes over what else it prints. Any trouble is a <see cref="FaultException"/>.</summary>
internal sealed class MeterDialogue : IDisposable
{
    // Noise changes a block's bytes, so that a second look rarely makes sense in both byte orders again.
    private const int MostLooks = 8;

    private readonly MeteredSamples plan;
    private readonly CancellationToken cancellation;
    private readonly Port port;
    private readonly MeterLine line;
    private BinaryBlock? blocks;

    public MeterDialogue(MeteredSamples plan, CancellationToken cancellation)
    {
        (this.plan, this.cancellation, port) = (plan, cancellation, plan.NewPort());
        line = new MeterLine(port);
    }

    public Quantity[] Ask(string request)
    {
        try
        {
            for (int look = 1; ; look++)
            {
                IReadOnlyList<Quantity[]> readings = Exchange(request);
                if (readings is [var only])
                {
                    return only;
                }

                if (look == MostLooks)
                {
                    throw Fault(FaultKind.Garbled, $"its binary block could start with {readings[0][0].Value:G6} or {readings[1][0].Value:G6}; put FORM:BORD NORM or FORM:BORD SWAP in \"setup\"");
                }
            }
        }
        catch (IOException error)
        {
            throw Fault(FaultKind.Unplugged, $"{port.Name}: {error.Message}");
        }
    }

    /// <summary>Drops the connection and all that is under way on it.</summary>
    public void HangUp()
    {
        port.Close();
        line.Clear();
    }

    public void Dispose() => port.Dispose();

    private static bool IsChatter(Answer answer) => answer.Block is null && AnswerText.Parse(answer.Text) is null;

    private IReadOnlyList<Quantity[]> Exchange(string request)
    {
        bool isNew = !port.IsOpen;
        if (!isNew && line.Waiting().Any(answer => !plan.Logs || !IsChatter(answer)))
        {
            throw Fault(FaultKind.Stray, "sent a line that was not asked for; each request takes one line in answer");
        }

        foreach (string command in isNew ? plan.SetUp.Append(request) : [request])
        {
            port.Send(Encoding.UTF8.GetBytes(command + "\n"));
        }

        return Readings(request, Listen(request, mayGreet: isNew));
    }

    private Answer Listen(string request, bool mayGreet)
    {
        var query = new CompoundQuery(plan.Logs ? "" : request);
        List<string> parts = [];
        byte[]? block = null;
        string advice = plan.Advice;
        while (line.Read(plan.Timeout, cancellation) is { } answer)
        {
            string[] more = [.. query.Answers(answer.Text)];
            if (plan.Logs ? IsChatter(answer) : mayGreet && answer.Block is null && more.All(part => AnswerText.Parse(part) is null))
            {
                advice = $"it printed {UserText.Quote(answer.Text)}, but expected {plan.Reading.Expected}. If it is slow to start, raise \"timeoutMs\"";
                continue;
            }

            parts.AddRange(more);
            (block, mayGreet) = (block ?? answer.Block, false);
            if (query.IsAnsweredBy(parts))
            {
                return new Answer(query.Measurement(parts), block);
            }

            advice = $"only {UserText.Quote(string.Join(';', parts))} came, and each query needs an answer";
        }

        throw Fault(FaultKind.Silent, $"no answer to {UserText.Quote(request)} in {plan.Timeout.TotalSeconds:0.###} s; {advice}");
    }

    private IReadOnlyList<Quantity[]> Readings(string request, Answer answer)
    {
        Quantity[]? Select(string text) => AnswerText.Parse(text) is { } numbers ? plan.Reading.Select(numbers) : null;

        // A program may hand on an instrument's line as it came, with the 1 that answers *OPC?.
        string withoutOne = string.Join(';', answer.Text.Split(';').Where(part => part.Trim() is not ("1" or "+1")));
        blocks ??= new BinaryBlock(plan.Reading, string.Join('\n', plan.SetUp.Append(request)));
        IReadOnlyList<Quantity[]> readings = answer.Block is { } block ? withoutOne == "#" ? blocks.Readings(block) : []
            : (Select(answer.Text) ?? Select(withoutOne)) is { } numbers ? [numbers] : [];
        string? objection = readings is [var first, ..] ? plan.Reading.Objection(first)
            : $"expected {plan.Reading.Expected}{(answer.Block?.Length > 24 || AnswerText.Parse(answer.Text)?.Length > 3 ? "; set the sweep to one point" : "")}";
        string shown = answer is { Block: { } bytes, Text: "#" } ? $"a block of {UserText.Count(bytes.Length, "byte")}" : UserText.Quote(answer.Text);
        return objection is null ? readings : throw Fault(FaultKind.Garbled, $"answered {UserText.Quote(request)} with {shown}; {objection}");
    }

    private FaultException Fault(FaultKind kind, string detail) => new(plan.Name, kind, detail);
}
