namespace Irs.Node;

/// <summary>
/// A member's defence against recordings. It trusts an epoch only once a call has repeated the member's own fresh nonce,
/// and from then on only calls with rising stamps. Neither side needs to store anything across a restart.
/// </summary>
internal sealed class Admission(long nonce)
{
    private long epoch;
    private long lastStamp = Peer.Never;

    // The call that the next answer repeats, which may be of an epoch that is not trusted.
    private long heardEpoch;
    private long heardStamp;

    /// <summary>How many epochs it has trusted.</summary>
    public int Epochs { get; private set; }

    /// <summary>Whether the call last heard was of the trusted epoch.</summary>
    public bool IsIn => Epochs > 0 && heardEpoch == epoch;

    /// <summary>Whether a call with a right tag is new, and from a base station that is running now.</summary>
    public bool Admit(Message call)
    {
        long itsEpoch = call.Long(At.Epoch);
        long stamp = call.Long(At.Stamp);
        bool isKnown = Epochs > 0 && itsEpoch == epoch;
        if (isKnown && stamp <= lastStamp)
        {
            return false;
        }

        heardEpoch = itsEpoch;
        heardStamp = stamp;
        if (!isKnown)
        {
            if (call.Long(At.Nonce) != nonce + Epochs)
            {
                return false;
            }

            // That also changes the nonce, so this epoch's calls cannot win the member back from the next.
            Epochs++;
            epoch = itsEpoch;
        }

        lastStamp = stamp;
        return true;
    }

    /// <summary>Whether the answer that a call repeats is one of this board's since it started, and so tells the time.</summary>
    public bool IsOwn(Message call) => call.Long(At.Nonce) == nonce + Epochs || call.Long(At.Nonce) == nonce + Epochs - 1;

    public void Write(Message answer)
    {
        answer.PutLong(At.Epoch, heardEpoch);
        answer.PutLong(At.Stamp, heardStamp);
        answer.PutLong(At.Nonce, nonce + Epochs);
    }
}
