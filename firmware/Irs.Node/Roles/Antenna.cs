using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A board's own array: its phase shifters, with every codeword of training prepared beforehand.</summary>
internal sealed class Antenna
{
    private readonly PhaseArray shifters;
    private readonly LinearArray array;
    private readonly byte[] states;
    private bool parked;

    public Antenna(Blueprint blueprint, IChipPorts ports)
    {
        ArrayCodebook codewords = blueprint.Codewords;
        array = blueprint.Array;
        states = new byte[array.Elements];
        Bits = codewords.Bits;
        Slots = codewords.Slots;
        shifters = blueprint.Chip == null ? NoChip.Open(array.Elements, Bits) : blueprint.Chip.Open(ports, blueprint.Controls);
        shifters.Reserve(blueprint.PreparedCodewords);
        for (int slot = 0; slot < Slots; slot++)
        {
            codewords.CopyCodeword(slot, states);
            shifters.Prepare(slot, states);
        }

        if (!shifters.HasEnableLine)
        {
            PrepareBeam(Slots, blueprint.Role == Role.Surface && blueprint.Site != null ? Beams.ParkingCosine(blueprint.Site, blueprint.Link) : Q.One24);
        }
    }

    public int Elements => states.Length;

    public int Bits { get; }

    /// <summary>Prepared codewords up to this are the codebook's. Then comes the parking beam, and then any others.</summary>
    public int Slots { get; }

    public bool IsParked => parked;

    public bool IsOn => shifters.IsOn && !IsParked;

    public static void RequireSent(bool sent)
    {
        if (!sent)
        {
            throw new CommandException(ErrorCode.Hardware, "the phase shifters could not be written");
        }
    }

    public int State(int element) => shifters.State(element);

    public void PrepareBeam(int index, int cosineQ24)
    {
        Beams.Steer(array, Bits, cosineQ24, states);
        shifters.Prepare(index, states);
    }

    /// <summary>Plays a prepared codeword, and returns false if the bus failed.</summary>
    public bool TryPlay(int index)
    {
        if (!shifters.Play(index))
        {
            return false;
        }

        parked = false;
        return true;
    }

    public bool TrySwitchOff()
    {
        if (shifters.HasEnableLine)
        {
            shifters.SwitchOff();
            return true;
        }

        return parked = parked || shifters.Play(Slots);
    }

    public void SwitchOff() => RequireSent(TrySwitchOff());

    public void Set(byte[] wanted)
    {
        RequireSent(shifters.Set(wanted));
        parked = false;
    }

    public void Steer(int cosineQ24)
    {
        Beams.Steer(array, Bits, cosineQ24, states);
        Set(states);
    }

    public bool SelfTest() => shifters.SelfTest();

    /// <summary>Stands in on a board with nothing wired to it, which then only keeps its states.</summary>
    private sealed class NoChip(int elements, int bits) : PhaseDriver(elements, bits, 0), IOutputPin
    {
        public static PhaseArray Open(int elements, int bits)
        {
            var nothing = new NoChip(elements, bits);
            return new PhaseArray(nothing, PhaseArray.PlainWords(nothing, bits, false), nothing);
        }

        public override void Encode(int[] words, byte[] frame)
        {
        }

        public override bool Send(byte[] frame) => true;

        public void Write(bool high)
        {
        }
    }
}
