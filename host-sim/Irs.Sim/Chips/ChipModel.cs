using System.Numerics;
using Irs.Hal;
using Irs.Sim.Chips;

namespace Irs.Sim;

/// <summary>
/// A stand-in for phase shifters on one chip select: it learns each element's phase from the bytes that a driver sends.
/// Write it from the data sheet, not from the driver, or the two will share their mistakes.
/// </summary>
public abstract class ChipModel : ISpiDevice
{
    protected ChipModel(int elements)
        : this(new Shifters(elements, falling: false, truth: null))
    {
    }

    private protected ChipModel(Shifters shifters) => Shifters = shifters;

    /// <summary>The factor that each element applies now, updated in place; 0 until it has been set.</summary>
    public Complex[] Weights => Shifters.Weights;

    private protected Shifters Shifters { get; }

    public bool Write(byte[] bytes, int offset, int count)
    {
        Receive(bytes.AsSpan(offset, count));
        return true;
    }

    /// <summary>Takes the transaction and answers zeros, unless overridden.</summary>
    public virtual bool Transfer(byte[] sent, byte[] received)
    {
        Array.Clear(received);
        return Write(sent, 0, sent.Length);
    }

    /// <summary>Takes one transaction: every byte between the fall and the rise of the chip select.</summary>
    protected abstract void Receive(ReadOnlySpan<byte> bytes);

    protected void SetPhase(int element, double degrees) => Weights[element] = Complex.FromPolarCoordinates(1, double.DegreesToRadians(degrees));
}
