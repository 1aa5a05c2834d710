using Irs.Core;

namespace Irs.Node;

/// <summary>What a terminal tells the cell of a fix: all but the angles and gains of the links that are not its best.</summary>
internal static class FixReport
{
    /// <summary>Returns where the answer's fields end.</summary>
    public static int Write(Message answer, Fix fix)
    {
        int best = fix.Best;
        int open = 0;
        for (int link = 0; link < fix.Links; link++)
        {
            open |= fix.IsBlocked(link) ? 0 : 1 << link;
        }

        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            answer.Put(At.Position + (sizeof(int) * coordinate), fix.PositionQ16(coordinate));
            answer.Put(At.Axis + (sizeof(int) * coordinate), fix.AxisQ24(coordinate));
        }

        answer.Bytes[At.Status] = (byte)fix.Status;
        answer.Bytes[At.Reason] = (byte)fix.Reason;
        answer.Bytes[At.NextSlots] = (byte)(fix.NextSlots - 1);
        answer.Put(At.NextLinks, fix.NextLinks);
        answer.Put(At.OpenLinks, open);
        answer.Put(At.Sigma, fix.SigmaQ16);
        answer.Put(At.Chance, fix.ChanceQ16);
        if (best != Fix.None)
        {
            answer.Bytes[At.Best] = (byte)(best + 1);
            answer.Put(At.BestAoa, fix.AoaQ24(best));
            answer.Put(At.BestGain, fix.GainDbQ16(best));
            answer.Put(At.BestAim, fix.AodQ24(best));
            answer.Put(At.BestAim + sizeof(int), fix.Aod2Q24(best));
            answer.Put(At.BestAim + (2 * sizeof(int)), fix.FocusQ16(best));
        }

        return At.FixEnd;
    }
}
