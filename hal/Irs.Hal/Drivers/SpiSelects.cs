namespace Irs.Hal;

/// <summary>Deals a frame out to a bus's chip selects, in transactions of one length.</summary>
internal sealed class SpiSelects(ISpiDevice[] devices, int transactionLength, int transactionsPerSelect)
{
    /// <summary>The clock limit of the chips whose own limit is no lower than an ESP32's.</summary>
    public const int MaxClockHz = 40_000_000;

    public int Count => devices.Length;

    public ISpiDevice this[int select] => devices[select];

    public bool Send(byte[] frame)
    {
        int length = transactionLength;
        int offset = 0;
        foreach (ISpiDevice device in devices)
        {
            int end = offset + (length * transactionsPerSelect);
            end = end < frame.Length ? end : frame.Length;
            for (; offset < end; offset += length)
            {
                if (!device.Write(frame, offset, length))
                {
                    return false;
                }
            }
        }

        return true;
    }

    public bool SendToEach(byte[] transaction)
    {
        foreach (ISpiDevice device in devices)
        {
            if (!device.Write(transaction, 0, transaction.Length))
            {
                return false;
            }
        }

        return true;
    }
}
