using System.Reflection;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Bench.Counting;

/// <summary>What a whole terminal costs in a trial, above its port calls. It can be measured only inside the <see cref="CountingContext"/>.</summary>
/// <param name="Start">From power-on to the answer to a first request, with its site stored.</param>
/// <param name="Commands">The median frame's steps, samples and answers, without the fix.</param>
/// <param name="Heap">What it holds when it samples with its own ADC, and is in a cell.</param>
internal sealed record BoardCost(long Start, long Commands, WholeHeap Heap)
{
    public const int CommandsBudget = 1_000_000;

    private static readonly Assembly[] Counted = [typeof(Board).Assembly, typeof(PhaseArray).Assembly, typeof(Site).Assembly];

    public static BoardCost OfTerminal(Workload workload)
    {
        VirtualBoard board = Stored(new Deployment(workload.Site, workload.Codebook), workload.Kind);
        long start = Counted.Sum(InstructionCounter.StaticSetup) + new InstructionCounter(Counted).Count(() =>
        {
            board.Restart();
            board.Ask(CommandName.Identify.With());
        });

        // The host's half of the protocol is portable code too, so only the board's turns are counted.
        var transport = new CountedTransport(board, new InstructionCounter(Counted));
        var client = new BoardClient("terminal", new Port("terminal", () => transport));
        client.Open();
        client.Ask(CommandNames.Short(CommandName.Estimate));
        var estimator = new Estimator(workload.Site.ToSite(), workload.Codebook, Method.Joint, workload.Kind);
        long[] frames = [.. workload.Frames().Select(frame =>
        {
            transport.Instructions = 0;
            Play(client, frame, workload.Kind);
            return transport.Instructions - new InstructionCounter(Counted).Count(() => estimator.Estimate(frame));
        })];
        SlotCost.Tell(board, [.. InACell(workload.Kind), CommandName.Apply.With()]);
        return new BoardCost(start, frames.Order().ElementAt(frames.Length / 2), WholeHeap.Of(board.Firmware));
    }

    /// <summary>What a board needs beside its part to be in a cell over Wi-Fi.</summary>
    public static IEnumerable<string> InACell(SampleKind kind) =>
    [
        Key.CellCarrier.With("WIFI"), Key.WifiName.With("\"laboratory\""), Key.CellKey.With($"\"{new string('k', 64)}\""), Key.WifiPassword.With($"\"{new string('p', 24)}\""),
        Key.Receiver.With("ADC", kind == SampleKind.Coherent ? "IQ" : "POW"),
        kind == SampleKind.Coherent ? Key.IqInputs.With(34, 35, 2048, 2048, -100) : Key.Detector.With(34, -100, 0.025),
    ];

    private static VirtualBoard Stored(Deployment deployment, SampleKind kind)
    {
        // The chip models call portable code too, so they are soldered to pins that the firmware does not use.
        var board = new VirtualBoard(new ChipSettings { ClockPin = 90, DataPin = 91, SelectPins = [92] });
        SlotCost.Tell(
            board,
            [
                .. deployment.SettingsOf(null), Key.Chip.With("HC595"), Key.ClockPin.With(18), Key.DataPin.With(23), Key.SelectPins.With(22),
                Key.Receiver.With("HOST", kind == SampleKind.Coherent ? "IQ" : "POW"), CommandName.Save.With(),
            ]);
        return board;
    }

    private static void Play(BoardClient terminal, Frame frame, SampleKind kind)
    {
        terminal.StartFrame();
        for (int step = 0; step < frame.Links * frame.Slots; step++)
        {
            terminal.Step(step);
        }

        terminal.EndFrame();
        terminal.Upload(frame, kind);
        terminal.Estimate(frame.Links);
    }

    private sealed class CountedTransport(VirtualBoard board, InstructionCounter counter) : ITransport
    {
        public long Instructions { get; set; }

        public void Send(ReadOnlySpan<byte> bytes)
        {
            byte[] request = bytes.ToArray();
            Instructions += counter.Count(() => board.Send(request));
        }

        public int Receive(Span<byte> buffer, TimeSpan wait) => board.Receive(buffer);

        public void Dispose()
        {
        }
    }
}
