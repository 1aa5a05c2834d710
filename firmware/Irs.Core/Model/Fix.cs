namespace Irs.Core;

public enum FixStatus
{
    /// <summary>No link is trained.</summary>
    NoSignal,

    /// <summary>At least one link is trained, but there is no position.</summary>
    BeamsOnly,

    /// <summary>The position can be trusted.</summary>
    Ok,
}

/// <summary>The answer for one frame. An estimator owns one and overwrites it; what is not known is <see cref="None"/>.</summary>
public sealed class Fix
{
    public const int None = int.MinValue;

    internal readonly int[] Position = new int[3];
    internal readonly int[] Axis = new int[3];
    internal readonly int[] Aoas;
    internal readonly int[] Aods;
    internal readonly int[] Aod2s;
    internal readonly int[] Focuses;
    internal readonly int[] Gains;
    internal readonly bool[] Open;

    /// <summary>A bit for each link.</summary>
    internal int Ambiguous, Played;

    internal Fix(int links)
    {
        Aoas = new int[links];
        Aods = new int[links];
        Aod2s = new int[links];
        Focuses = new int[links];
        Gains = new int[links];
        Open = new bool[links];
        Clear();
    }

    public FixStatus Status { get; internal set; }

    /// <summary>Why there is no position.</summary>
    public FixReason Reason { get; internal set; }

    /// <summary>The chance, from 0 to 1, that the position is the right one.</summary>
    public int ChanceQ16 { get; internal set; }

    /// <summary>How far the links lie above the site's link budget, in dB. Far under zero, the budget is too hopeful or the links are echoes.</summary>
    public int LevelDbQ16 { get; internal set; }

    /// <summary>The links that this terminal needs in the next frame, a bit each: a few while it is tracked, and otherwise all.</summary>
    public int NextLinks { get; internal set; }

    /// <summary>How many of each of those links' first slots it needs.</summary>
    public int NextSlots { get; internal set; }

    /// <summary>The expected RMS error of the position, in metres.</summary>
    public int SigmaQ16 { get; internal set; }

    /// <summary>The open link that delivers most power once its beams are steered.</summary>
    public int Best { get; internal set; }

    public int Links => Open.Length;

    /// <summary>A coordinate of the terminal in metres: 0 is x, 1 is y and 2 is z.</summary>
    public int PositionQ16(int coordinate) => Position[coordinate];

    /// <summary>A coordinate of the terminal's unit axis.</summary>
    public int AxisQ24(int coordinate) => Axis[coordinate];

    /// <summary>The cosine at the terminal, toward the anchor.</summary>
    public int AoaQ24(int link) => Aoas[link];

    /// <summary>The cosine at the anchor, toward the terminal.</summary>
    public int AodQ24(int link) => Aods[link];

    /// <summary>The cosine between a panel's <c>up</c> and the terminal, where its codewords can show it.</summary>
    public int Aod2Q24(int link) => Aod2s[link];

    /// <summary>In the near field, the range in metres to focus the anchor at. Without a position it is too rough to serve as a distance.</summary>
    public int FocusQ16(int link) => Focuses[link];

    /// <summary>Whether another direction fits the link about as well.</summary>
    public bool IsAmbiguous(int link) => ((Ambiguous >> link) & 1) != 0;

    /// <summary>Whether the frame played the link. One that a short frame left out counts as blocked.</summary>
    public bool WasPlayed(int link) => ((Played >> link) & 1) != 0;

    /// <summary>The link's gain with every array steered perfectly; relative, where the transmit power is unknown.</summary>
    public int GainDbQ16(int link) => Gains[link];

    public bool IsBlocked(int link) => !Open[link];

    /// <summary>Calls a link open, and makes it the best if it is the first or its gain is the highest so far.</summary>
    internal void OpenLink(int link)
    {
        Open[link] = true;
        Best = Best == None || Gains[link] > Gains[Best] ? link : Best;
        Status = Status == FixStatus.NoSignal ? FixStatus.BeamsOnly : Status;
    }

    internal void Clear()
    {
        Status = FixStatus.NoSignal;
        Reason = FixReason.NoSignal;
        SigmaQ16 = Best = ChanceQ16 = LevelDbQ16 = None;
        Ambiguous = 0;
        Position[0] = Position[1] = Position[2] = Axis[0] = Axis[1] = Axis[2] = None;
        int[] aoas = Aoas;
        int links = aoas.Length;
        for (int link = 0; link < links; link++)
        {
            aoas[link] = None;
        }

        System.Array.Copy(aoas, Aods, links);
        System.Array.Copy(aoas, Aod2s, links);
        System.Array.Copy(aoas, Focuses, links);
        System.Array.Copy(aoas, Gains, links);
        System.Array.Clear(Open, 0, links);
    }
}
