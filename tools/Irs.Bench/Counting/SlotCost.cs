using Irs.Boards;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Bench.Counting;

/// <summary>What one training slot costs a surface of 16 elements, above its port calls: one whole pass of the board's loop.</summary>
/// <param name="Chip">The phase shifter.</param>
/// <param name="Triggered">The median slot on the trigger line.</param>
/// <param name="First">The link's first slot, which also switches the surface on.</param>
/// <param name="SpiWrites">The SPI transactions of a slot.</param>
/// <param name="Commanded">The median slot by a wrapped command, with its parsing, its CRCs and its reply.</param>
internal sealed record SlotCost(ChipKind Chip, long Triggered, long First, int SpiWrites, long Commanded)
{
    public const int Budget = 200;
    public const int CommandedBudget = 2_000;

    // Most of a long trial's sequence numbers have five digits.
    private const int LateSequence = 10_000;
    private const int Link = 7;
    private const int Slots = Deployment.UsualSlots;

    // The hall's direct link is its first, and these steps have three digits.
    private const int FirstStep = Link * Slots;

    public static IReadOnlyList<SlotCost> OfEachChip() => [.. Enum.GetValues<ChipKind>().Select(Measure)];

    private static SlotCost Measure(ChipKind chip)
    {
        var counter = new InstructionCounter(typeof(Board).Assembly, typeof(PhaseArray).Assembly, typeof(Site).Assembly);
        int writes = 0;

        // The chip models call portable code too, so they are soldered to pins that the firmware does not use.
        var board = new VirtualBoard(new ChipSettings { ClockPin = 90, DataPin = 91, SelectPins = [92] }) { WrapSpi = spi => new CountedSpi(spi, () => writes++) };
        var envelope = new Envelope();
        Tell(board, [.. Settings(chip), CommandName.Apply.With(), CommandName.StartFrame.With()]);
        board.Send(envelope.Wrap(Wire.AnyAddress, Wire.Opening, CommandName.AskComplete.With()));
        long[] commanded = [.. Enumerable.Range(FirstStep, Slots).Select(step => envelope.Wrap(Wire.AnyAddress, LateSequence + step, CommandName.Step.With(step)).ToArray()).Select(line => counter.Count(() => board.Send(line)))];
        RequireOn(board);

        Tell(board, CommandName.RunFrame.With());
        (long Instructions, int Writes)[] triggered = [.. Enumerable.Range(0, FirstStep + Slots).Select(_ =>
        {
            writes = 0;
            board.Trigger.Write(!board.Trigger.IsHigh);
            return (counter.Count(board.Firmware.Poll), writes);
        }).ToArray()[FirstStep..]];
        RequireOn(board);
        return new SlotCost(chip, triggered.Order().ElementAt(Slots / 2).Instructions, triggered[0].Instructions, triggered[^1].Writes, commanded.Order().ElementAt(Slots / 2));
    }

    private static IEnumerable<string> Settings(ChipKind chip)
    {
        static string Pins(int count) => string.Join(',', Enumerable.Range(30, count));

        // A board has the pins for only one parallel line an element.
        SitePlan hall = SitePlan.Hall;
        SitePlan site = hall with { Anchors = [.. hall.Anchors.Select(anchor => anchor with { Array = anchor.Array with { Bits = chip == ChipKind.Gpio ? 1 : 6 } })] };
        int selects = chip switch { ChipKind.Ad5668 or ChipKind.Dac8568 => 2, ChipKind.Mcp4922 => 8, _ => 1 };
        return
        [
            .. new Deployment(site, site.RandomCodebook(Deployment.UsualSeed, Slots)).SettingsOf(Link),
            Key.Chip.With(chip),
            Key.EnablePin.With(1),
            Key.TriggerPin.With(2),
            .. chip == ChipKind.Gpio ? [Key.OutputPins.With(Pins(16))] : new[] { Key.ClockPin.With(3), Key.DataPin.With(4), Key.SelectPins.With(Pins(selects)) },
            .. chip is ChipKind.Ad5668 or ChipKind.Dac8568 or ChipKind.Mcp4922 ? [Key.LoadPin.With(5)] : Array.Empty<string>(),
            .. chip == ChipKind.Generic ? [Key.Layout.With("\"00DDDDDD\""), Key.Chained.With("ON")] : Array.Empty<string>(),
        ];
    }

    internal static void Tell(VirtualBoard board, params string[] commands)
    {
        foreach (string command in commands)
        {
            board.Ask(command);
            if (board.Ask(CommandName.AskError.With()) is not ['0', ..] and var error)
            {
                throw new InvalidOperationException($"the board refused {command}: {error}");
            }
        }
    }

    // A board that played nothing would look very cheap.
    private static void RequireOn(VirtualBoard board)
    {
        if (board.Ask(CommandName.AskStates.With()).Split('\n')[^1] is not ['O', 'N', ..] and var state)
        {
            throw new InvalidOperationException($"the surface did not play its slots: {state}");
        }
    }

    private sealed class CountedSpi(ISpiDevice device, Action onWrite) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count)
        {
            onWrite();
            return device.Write(bytes, offset, count);
        }

        public bool Transfer(byte[] sent, byte[] received) => device.Transfer(sent, received);
    }
}
