using Irs.Hal;

namespace Irs.Node;

/// <summary>The base station's carriers, and its defence against recordings: an answer must repeat this epoch, and a call that its sender has not yet answered.</summary>
internal sealed class Switchboard(Message message, IClock clock, Roster roster, ICarrier? wifi, BusCarrier? bus)
{
    private readonly long epoch = message.Draw();

    /// <summary>The stamp of the latest call.</summary>
    public long LastStamp { get; private set; } = -1;

    /// <summary>Marks the call that is being written as sent now. The later that is done, the better the member knows the time.</summary>
    public long Stamp()
    {
        message.PutLong(At.Epoch, epoch);
        message.PutLong(At.Stamp, LastStamp = clock.Microseconds);
        return LastStamp;
    }

    /// <summary>Every call goes over Wi-Fi, where it can be watched, and over the bus too unless its member is known to be elsewhere.</summary>
    public void Send(Seat seat, int end)
    {
        int count = message.Seal(end);
        wifi?.Send(message.Bytes, count, false);
        if (!seat.IsPresent || !seat.IsOnWifi)
        {
            bus?.Send(message.Bytes, count, false);
        }
    }

    /// <summary>Reads at most one message. If that is a new answer, it is given to its seat, which is returned, and it stays in the buffer.</summary>
    public Seat? Receive(bool fromBus)
    {
        ICarrier? carrier = fromBus ? bus : wifi;
        int count = carrier == null ? 0 : carrier.Receive(message.Bytes);
        if (count <= At.State || message.Bytes[At.Kind] != Message.Answer || message.Long(At.Epoch) != epoch)
        {
            return null;
        }

        long now = clock.Microseconds;
        long stamp = message.Long(At.Stamp);
        if (!message.Open(count) || roster.Find(message.Bytes[At.Member]) is not { } seat || stamp <= seat.Answered || stamp > LastStamp)
        {
            return null;
        }

        seat.Take(message, fromBus ? now - bus!.Passage(count) : now, roster.Links);
        seat.IsOnWifi = !fromBus;
        if (fromBus)
        {
            wifi?.Send(message.Bytes, message.Seal(message.End), false);
        }

        return seat;
    }
}
