namespace Irs.Core;

/// <summary>The space that the terminal stays in. It may be flat, which fixes that coordinate.</summary>
public sealed class Box
{
    public Box(Vector minQ16, Vector maxQ16)
    {
        Limits.Require(minQ16.X <= maxQ16.X && minQ16.Y <= maxQ16.Y && minQ16.Z <= maxQ16.Z, "a box's min must not exceed its max");
        MinQ16 = minQ16;
        MaxQ16 = maxQ16;
    }

    public Vector MinQ16 { get; }

    public Vector MaxQ16 { get; }
}
