using Irs.Bench.Counting;
using Irs.Hal;
using Xunit.Abstractions;

namespace Irs.Tests.Hal;

/// <summary>The drivers' share of a slot: playing a prepared codeword, above the port calls. The benchmark counts a board's whole slot.</summary>
public class DriverCostTests(ITestOutputHelper output)
{
    // The budget is 200. Chips that take a port call for each element exceed it at 16 elements, and each has a limit of its own.
    [Theory]
    [InlineData(ChipKind.Hc595, 4096, 1, 200)]
    [InlineData(ChipKind.Maps, 64, 1, 200)]
    [InlineData(ChipKind.Generic, 64, 1, 200)]
    [InlineData(ChipKind.Adar1000, 16, 2, 70)]
    [InlineData(ChipKind.Pe44820, 16, 16, 310)]
    [InlineData(ChipKind.Ltc2668, 16, 16, 320)]
    [InlineData(ChipKind.Ad5668, 16, 16, 350)]
    [InlineData(ChipKind.Mcp4922, 16, 16, 540)]
    [InlineData(ChipKind.Gpio, 16, 16, 350)]
    public void A_slot_takes_few_port_calls_and_few_instructions(ChipKind kind, int elements, int portCalls, int limit)
    {
        (long instructions, int calls) = CountingContext.Run(Play, ((int)kind, elements));

        output.WriteLine($"{kind}, {elements} elements: {instructions} instructions");
        Assert.Equal(portCalls, calls);
        Assert.InRange(instructions, 1, limit);
    }

    private static (long, int) Play((int Kind, int Elements) chip)
    {
        ChipSettings settings = Rig.Settings((ChipKind)chip.Kind, chip.Elements, bits: 1);
        settings.Chained = true;
        var ports = new CountingPorts();
        PhaseArray array = settings.Open(ports, []);
        array.Reserve(1);
        array.Prepare(0, new byte[chip.Elements]);
        array.Play(0);
        ports.Calls = 0;
        return (new InstructionCounter(typeof(PhaseArray).Assembly).Count(() => array.Play(0)), ports.Calls);
    }

    private sealed class CountingPorts : IChipPorts, ISpiDevice, IOutputPin
    {
        public int Calls { get; set; }

        public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz) => [.. selectPins.Select(_ => this)];

        public IOutputPin OpenOutput(int pin, bool high) => this;

        public bool Write(byte[] bytes, int offset, int count) => ++Calls > 0;

        public bool Transfer(byte[] sent, byte[] received) => ++Calls > 0;

        public void Write(bool high) => Calls++;
    }
}
