namespace Irs.Core;

/// <summary>How a path leaves an anchor and meets the terminal: three cosines (Q24), and its <see cref="Wavefront"/>'s curvature at the anchor.</summary>
internal class Direction
{
    public int AoaQ24, AodQ24, Aod2Q24, CurvatureQ24;

    public void PointLike(Direction other)
    {
        AoaQ24 = other.AoaQ24;
        AodQ24 = other.AodQ24;
        Aod2Q24 = other.Aod2Q24;
        CurvatureQ24 = other.CurvatureQ24;
    }
}
