namespace Irs.Sim.Chips;

/// <summary>
/// A DAC whose channels drive varactors: input registers, which a command or a low LDAC passes to the outputs.
/// Unless a calibration says otherwise, full scale is one turn of phase.
/// </summary>
internal abstract class DacModel : ChipModel
{
    private readonly int firstElement;
    private readonly int codeBits;
    private readonly VirtualPin ldac;
    private readonly int[] inputs;

    protected DacModel(Shifters shifters, int firstElement, int channels, int codeBits, VirtualPin ldac)
        : base(shifters)
    {
        this.firstElement = firstElement;
        this.codeBits = codeBits;
        this.ldac = ldac;
        inputs = new int[channels];
        ldac.Changed += () =>
        {
            if (!ldac.IsHigh)
            {
                UpdateAll();
            }
        };
    }

    /// <summary>Whether the chip has the reference and the span that the varactors were measured with.</summary>
    protected abstract bool HasScale { get; }

    /// <summary>Carries out the commands that the chips share: 0 write, 2 write and update all, 3 write and update.</summary>
    protected void Obey(int command, int channel, int code)
    {
        if (command is not (0 or 2 or 3) || channel >= inputs.Length)
        {
            return;
        }

        inputs[channel] = code;
        if (command == 2)
        {
            UpdateAll();
        }
        else if (command == 3 || !ldac.IsHigh)
        {
            Update(channel);
        }
    }

    protected void UpdateAll()
    {
        for (int channel = 0; channel < inputs.Length; channel++)
        {
            Update(channel);
        }
    }

    private void Update(int channel) => Shifters.Hold(firstElement + channel, HasScale ? inputs[channel] : 0, codeBits);
}

/// <summary>An AD5668 or a DAC8568. Its own reference is off at power-up.</summary>
internal sealed class Ad5668Model(Shifters shifters, int firstElement, VirtualPin ldac, bool externalReference) : DacModel(shifters, firstElement, 8, 16, ldac)
{
    private bool referenceOn;

    protected override bool HasScale => referenceOn != externalReference;

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= 4)
        {
            int word = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(bytes);
            int command = (word >> 24) & 0xF;
            referenceOn = command == 8 ? (word & 1) == 1 : referenceOn;
            Obey(command, (word >> 20) & 0xF, (word >> 4) & 0xFFFF);
        }
    }
}

/// <summary>An LTC2668. It powers up with its own reference on, and span 0.</summary>
internal sealed class Ltc2668Model(Shifters shifters, int firstElement, VirtualPin ldac, bool externalReference, int wantedSpan) : DacModel(shifters, firstElement, 16, 16, ldac)
{
    private bool referenceOff;
    private int span;

    protected override bool HasScale => referenceOff == externalReference && span == wantedSpan;

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [.., byte head, byte high, byte low])
        {
            return;
        }

        switch (head >> 4)
        {
            case 0x7:
                referenceOff = (low & 1) == 1;
                break;
            case 0x9:
                UpdateAll();
                break;
            case 0xE:
                span = low & 7;
                break;
            default:
                Obey(head >> 4, head & 0xF, (high << 8) | low);
                break;
        }
    }
}

/// <summary>An MCP4922. A clear bit 12 shuts the channel down, and a clear bit 13 doubles its voltage.</summary>
internal sealed class Mcp4922Model(Shifters shifters, int firstElement, VirtualPin ldac) : DacModel(shifters, firstElement, 2, 12, ldac)
{
    protected override bool HasScale => true;

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [byte high, byte low, ..])
        {
            int gain = (high & 0x10) == 0 ? 0 : (high & 0x20) == 0 ? 2 : 1;
            Obey(0, high >> 7, Math.Min(gain * (((high & 0xF) << 8) | low), 0xFFF));
        }
    }
}
