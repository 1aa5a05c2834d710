using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// The cell's messages on the serial line, between its commands. Each is a line of six bits a character after <c>!~</c>.
/// That starts as a board's reply does, so every board that is not in the cell passes over it.
/// </summary>
internal sealed class BusCarrier(ISerialLine serial, int baud, int ownMember) : ICarrier
{
    /// <summary>As a member: the base station, which reads what any member sends.</summary>
    public const int Everyone = -1;

    public const int MaxLine = Marks + (Message.MaxLength * 8 / Bits) + 1;

    private const int Marks = 2;
    private const int Bits = 6;
    private const int Zero = '0';

    // A character's ten bits in microseconds at one baud, and the least that they take from a UART whose clock is 5% fast.
    private const long CharacterTime = 10_000_000;
    private const long QuickestCharacter = 9_500_000;

    // The line last offered, or the one being sent.
    private readonly byte[] line = new byte[MaxLine];
    private int waiting;

    /// <summary>Microseconds for the longest call and the longest answer.</summary>
    public int ExchangeTime => 2 * MaxLine * ((int)(CharacterTime / baud) + 1);

    /// <summary>Reads a line without its ending, which is shorter than <see cref="MaxLine"/>, and returns the number of bytes.</summary>
    public static int Decode(byte[] line, int length, byte[] buffer)
    {
        int count = 0;
        for (int at = Marks, held = 0, bits = 0; at < length; at++)
        {
            held = ((held & 0xFF) << Bits) | ((line[at] - Zero) & 63);
            bits += Bits;
            if (bits >= 8)
            {
                bits -= 8;
                buffer[count++] = (byte)((held >> bits) & 0xFF);
            }
        }

        return count;
    }

    /// <summary>The microseconds that a message has surely spent on the wire. Without them, each board would doubt the time by two lines.</summary>
    public int Passage(int count) => (int)((Marks + (count * 8 / Bits)) * QuickestCharacter / baud);

    /// <summary>Keeps a line for <see cref="Receive"/> if it is a message for this board. The bus has one at a time, so one place is enough.</summary>
    public void Offer(byte[] bytes, int count)
    {
        if (count > Marks + 2 && count < MaxLine && bytes[1] == Wire.CellMark
            && (ownMember == Everyone || ownMember == ((((bytes[Marks + 1] - Zero) & 15) << 4) | ((bytes[Marks + 2] - Zero) >> 2))))
        {
            System.Array.Copy(bytes, line, count);
            waiting = count;
        }
    }

    public int Receive(byte[] buffer)
    {
        int length = waiting;
        waiting = 0;
        return Decode(line, length, buffer);
    }

    public void Send(byte[] bytes, int count, bool isAnswer)
    {
        int length = Marks;
        for (int bit = 0; bit < 8 * count; bit += Bits)
        {
            int at = bit >> 3;
            int pair = (bytes[at] << 8) | (at + 1 < count ? bytes[at + 1] : 0);
            line[length++] = (byte)(Zero + ((pair >> (16 - Bits - (bit & 7))) & 63));
        }

        line[0] = (byte)Wire.ReplyMark;
        line[1] = (byte)Wire.CellMark;
        line[length++] = (byte)'\n';
        waiting = 0;
        serial.Write(line, length);
    }

    public void Close()
    {
    }
}
