using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>One ADAR1000's registers and beam memory, and the four channels of the path that the antennas use.</summary>
internal sealed class Adar1000Chip(Shifters shifters, int firstChannel, bool receive)
{
    // The arctangent of a pair of codes is up to 3.1° off the phase that the vendor gives for it.
    private static readonly Dictionary<(int I, int Q), int> StateOfCodes =
        Adar1000Phases.Codes().Chunk(2).Index().ToDictionary(pair => ((int)pair.Item[0], (int)pair.Item[1]), pair => pair.Index);

    private readonly byte[] memory = new byte[0x2000];
    private readonly (int Gain, int I, int Q)[] loaded = new (int, int, int)[4];

    public bool SdoOn => (memory[0x000] & 0x18) == 0x18;

    /// <summary>How the address moves for each further byte of a transaction.</summary>
    public int Direction => (memory[0x000] & 0x24) == 0x24 ? 1 : -1;

    /// <summary>The volts on the gate of each channel's outside PA, with the chip's PA_ON pin high.</summary>
    public double[] PaGates => [.. Enumerable.Range(0, 4).Select(channel => Gate(0x029 + channel, 0x046 + channel, (memory[0x031] & 0x46) == 0x42))];

    /// <summary>The volts on the outside LNAs' gates; NaN while that output is open.</summary>
    public double LnaGate => (memory[0x030] & 0x10) == 0 ? double.NaN : Gate(0x02D, 0x04A, (memory[0x031] & 0x26) == 0x20);

    private bool PathIsUp =>
        memory[0x400] == 0x55 && memory[0x401] == 0x02
        && memory[receive ? 0x034 : 0x036] != 0 && memory[receive ? 0x035 : 0x037] != 0
        && (receive ? (memory[0x031] & 0x26) == 0x20 : (memory[0x031] & 0x46) == 0x42);

    public byte Read(int register) => memory[register & 0x1FFF];

    public void Write(int register, byte value)
    {
        if (register == 0x000 && (value & 0x81) == 0x81)
        {
            Array.Clear(memory);
            Array.Clear(loaded);
        }
        else if (register != 0x028)
        {
            memory[register & 0x1FFF] = value;
        }
        else if ((value & (receive ? 0x01 : 0x02)) != 0)
        {
            Load();
        }
    }

    /// <summary>The gain code's curve is not modelled: a channel is either silent or at full gain.</summary>
    public void Radiate()
    {
        for (int channel = 0; channel < 4; channel++)
        {
            int enables = (0x40 >> channel) | 0x07;
            (int gain, int i, int q) = loaded[channel];
            if (!PathIsUp || (memory[receive ? 0x02E : 0x02F] & enables) != enables || gain == 0 || ((i | q) & 0x1F) == 0)
            {
                shifters.Silence(firstChannel + channel);
                continue;
            }

            double turns = StateOfCodes.TryGetValue((i, q), out int state) ? state / 128.0 : Math.Atan2(Signed(q), Signed(i)) / Math.Tau;
            shifters.HoldTurns(firstChannel + channel, (int)Math.Round(turns * 128) & 127, turns);
        }
    }

    private static int Signed(int code) => (code & 0x20) != 0 ? code & 0x1F : -(code & 0x1F);

    private double Gate(int onRegister, int offRegister, bool pathIsOn) =>
        (memory[0x030] & 0x20) != 0 ? double.NaN : -0.018824 * memory[pathIsOn || (memory[0x030] & 0x40) == 0 ? onRegister : offRegister];

    private void Load()
    {
        for (int channel = 0; channel < 4; channel++)
        {
            bool ownPosition = (memory[0x038] & (receive ? 0x01 : 0x02)) != 0;
            int position = ownPosition ? memory[(receive ? 0x03D : 0x041) + channel] : memory[receive ? 0x039 : 0x03A];
            if ((memory[0x038] & 0x40) != 0)
            {
                int phase = (receive ? 0x014 : 0x020) + (2 * channel);
                loaded[channel] = (memory[(receive ? 0x010 : 0x01C) + channel], memory[phase], memory[phase + 1]);
            }
            else if (position is >= 0x80 and <= 0x80 + 120)
            {
                int stored = (receive ? 0x1000 : 0x1800) + (16 * (position - 0x80)) + (4 * channel);
                loaded[channel] = (memory[stored], memory[stored + 1], memory[stored + 2]);
            }
        }
    }
}
