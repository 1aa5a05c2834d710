namespace Irs.Sim.Chips;

/// <summary>The last bits that were clocked in. Like a real register, it powers up with rubbish.</summary>
internal sealed class ShiftRegister(int bits)
{
    private readonly byte[] bytes = [.. Enumerable.Range(1, (bits + 7) / 8).Select(index => (byte)(index * 0x9D))];

    /// <summary>The bit that came in this many clocks before the last one.</summary>
    public int this[int age] => (bytes[^(1 + (age >> 3))] >> (age & 7)) & 1;

    public void Clock(ReadOnlySpan<byte> incoming)
    {
        int fresh = Math.Min(incoming.Length, bytes.Length);
        bytes.AsSpan(fresh).CopyTo(bytes);
        incoming[^fresh..].CopyTo(bytes.AsSpan(bytes.Length - fresh));
    }

    /// <summary>A number whose least significant bit has this age; each higher bit is <paramref name="step"/> clocks older.</summary>
    public int Number(int age, int length, int step = 1)
    {
        int number = 0;
        for (int bit = 0; bit < length; bit++)
        {
            number |= this[age + (bit * step)] << bit;
        }

        return number;
    }
}
