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
    internal readonly int[] Gains;
    internal readonly bool[] Open;

    internal Fix(int links)
    {
        Aoas = new int[links];
        Aods = new int[links];
        Gains = new int[links];
        Open = new bool[links];
        Clear();
    }

    public FixStatus Status { get; internal set; }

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

    /// <summary>The link's gain with every array steered perfectly; relative, where the transmit power is unknown.</summary>
    public int GainDbQ16(int link) => Gains[link];

    public bool IsBlocked(int link) => !Open[link];

    internal void Clear()
    {
        Status = FixStatus.NoSignal;
        SigmaQ16 = Best = None;
        Position[0] = Position[1] = Position[2] = Axis[0] = Axis[1] = Axis[2] = None;
        for (int link = 0; link < Open.Length; link++)
        {
            Aoas[link] = Aods[link] = Gains[link] = None;
            Open[link] = false;
        }
    }
}
