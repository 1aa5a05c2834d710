namespace Irs.Node;

/// <summary>A frame as the base station announces it. Times are microseconds on its clock.</summary>
internal sealed class FramePlan
{
    public int Number { get; set; }

    public long Start { get; set; }

    public int Period { get; set; }

    public int Settle { get; set; }

    /// <summary>A bit for each link that plays.</summary>
    public int Links { get; set; }

    public int Slots { get; set; }

    public bool HasTrigger { get; set; }

    public long End => Start + Duration;

    public long Duration
    {
        get
        {
            int steps = 0;
            for (int links = Links; links != 0; links &= links - 1)
            {
                steps += Slots;
            }

            return (long)steps * Period;
        }
    }

    public void Write(Message call, long stamp)
    {
        call.Put(At.Links, Links);
        call.Put(At.StartsIn, Start > stamp ? (int)(Start - stamp) : 0);
        call.Put(At.Period, Period);
        call.Put(At.Settle, Settle);
        call.Put(At.Slots, Slots);
        call.Bytes[At.Trigger] = (byte)(HasTrigger ? 1 : 0);
    }

    /// <summary>Returns whether it stays within these links, a bit each, and this many slots.</summary>
    public bool Read(Message call, int links, int slots)
    {
        Number = call.Int(At.Frame);
        Start = call.Long(At.Stamp) + call.Int(At.StartsIn);
        Period = call.Int(At.Period);
        Settle = call.Int(At.Settle);
        Links = call.Int(At.Links);
        Slots = call.Int(At.Slots);
        HasTrigger = call.Bytes[At.Trigger] != 0;
        return Links != 0 && (Links & ~links) == 0 && Slots >= Core.Limits.MinSlots && Slots <= slots && Settle >= 0 && Period > Settle;
    }
}
