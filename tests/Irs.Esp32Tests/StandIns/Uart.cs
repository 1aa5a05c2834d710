using System;
using System.Collections.Generic;
using System.Text;

namespace Irs.Esp32Tests.StandIns;

/// <summary>The far end of the command port, and the receive buffer, which drops in silence what does not fit.</summary>
internal sealed class Uart
{
    private const int Capacity = 256;

    public Queue<byte> Received { get; } = new();

    public StringBuilder Sent { get; } = new();

    /// <summary>The open port's baud rate; 0 while it is closed.</summary>
    public int Baud { get; set; }

    public bool IsRs485 { get; set; }

    /// <summary>Each chunk that leaves at least this many bytes waiting posts an event, whether or not anything listens.</summary>
    public int EventThreshold { get; set; }

    public int EventsPosted { get; private set; }

    /// <summary>Runs whenever the firmware finds nothing to read: the test's turn, since the firmware's loop never returns.</summary>
    public Action? OnIdle { get; set; }

    public void Arrive(string text)
    {
        foreach (byte value in Encoding.Latin1.GetBytes(text))
        {
            if (Received.Count < Capacity)
            {
                Received.Enqueue(value);
            }
        }

        EventsPosted += Received.Count >= EventThreshold ? 1 : 0;
    }

    public void Close()
    {
        (Baud, IsRs485, EventThreshold) = (0, false, 0);
        Received.Clear();
    }
}
