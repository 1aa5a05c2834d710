using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A board's own array: its phase shifters, with every codeword of training prepared beforehand.</summary>
internal sealed class Antenna
{
    private readonly PhaseArray shifters;
    private readonly AntennaArray array;

    // Null on the terminal, and without a site.
    private readonly Aim? aim;
    private readonly Vector? positionQ16;
    private readonly byte[] states;
    private bool parked;

    public Antenna(Blueprint blueprint, IChipPorts ports)
    {
        ArrayCodebook codewords = blueprint.Codewords;
        Site? site = blueprint.Role == Role.Terminal ? null : blueprint.Site;
        array = blueprint.Array;
        aim = site == null ? null : new Aim(site, blueprint.Link);
        positionQ16 = site?.Anchor(blueprint.Link).PositionQ16;
        states = new byte[array.Elements];
        Bits = codewords.Bits;
        Slots = codewords.Slots;
        shifters = blueprint.Chip == null ? NoChip.Open(array.Elements, Bits) : blueprint.Chip.Open(ports, blueprint.Controls);
        shifters.Reserve(blueprint.PreparedCodewords);
        for (int slot = 0; slot < Slots; slot++)
        {
            PrepareCodeword(codewords, slot, blueprint.IsSeparable);
        }

        if (!shifters.HasEnableLine)
        {
            FormPlaneWave(blueprint.Role == Role.Surface && site != null ? Beams.ParkingCosine(site, blueprint.Link) : Q.One24, 0);
            shifters.Prepare(Slots, states);
        }
    }

    /// <summary>How many states of the <see cref="Draft"/> have come in pages.</summary>
    public int Drafted { get; set; }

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

    /// <summary>Prepares an anchor's beam on a point of its site.</summary>
    public void PrepareBeam(int index, Vector pointQ16)
    {
        aim!.Focus(Bits, pointQ16.X, pointQ16.Y, pointQ16.Z, Draft(0));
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

    /// <summary>The one buffer in which states are put together, of which the first <paramref name="kept"/> stay.</summary>
    public byte[] Draft(int kept)
    {
        Drafted = kept;
        return states;
    }

    public void SetDraft()
    {
        Drafted = 0;
        RequireSent(shifters.Set(states));
        parked = false;
    }

    /// <summary>Steers by the cosines from the axis and from <c>up</c>, and focuses at a range. The last two may be <see cref="Fix.None"/>.</summary>
    public void Steer(int cosineQ24, int upCosineQ24, int rangeQ16)
    {
        if (aim == null && rangeQ16 == Fix.None)
        {
            FormPlaneWave(cosineQ24, upCosineQ24 == Fix.None ? 0 : upCosineQ24);
        }
        else
        {
            RequireAim().Toward(Bits, cosineQ24, upCosineQ24, rangeQ16, states);
        }

        SetDraft();
    }

    public void Focus(int xQ16, int yQ16, int zQ16)
    {
        Aim known = RequireAim();
        if (!IsInReach(xQ16 - positionQ16!.X) || !IsInReach(yQ16 - positionQ16.Y) || !IsInReach(zQ16 - positionQ16.Z))
        {
            throw new CommandException(ErrorCode.OutOfRange, "the point must lie within 1 km of the array");
        }

        known.Focus(Bits, xQ16, yQ16, zQ16, states);
        SetDraft();
    }

    public bool SelfTest() => shifters.SelfTest();

    private static bool IsInReach(int offsetQ16) => offsetQ16 is >= -Limits.MaxReach << 16 and <= Limits.MaxReach << 16;

    private void PrepareCodeword(ArrayCodebook codewords, int slot, bool separable)
    {
        if (separable)
        {
            shifters.Prepare(slot, SeparableStates.Columns(codewords, slot, array.Columns), SeparableStates.Rows(codewords, slot, array.Columns));
        }
        else
        {
            codewords.CopyCodeword(slot, states);
            shifters.Prepare(slot, states);
        }
    }

    private Aim RequireAim() => aim ?? throw new CommandException(ErrorCode.SettingsConflict, "only an anchor with a site can focus");

    private void FormPlaneWave(int cosineQ24, int upCosineQ24)
    {
        if (array is PlanarArray panel)
        {
            Beams.Steer(panel, Bits, cosineQ24, upCosineQ24, states);
        }
        else
        {
            Beams.Steer((LinearArray)array, Bits, cosineQ24, states);
        }
    }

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
