namespace Irs.Sim;

/// <summary>A smooth closed walk through a region at an even pace, with a terminal that turns slowly in the hand.</summary>
internal sealed class Route
{
    /// <summary>Metres a frame: a walking pace at 14 frames a second.</summary>
    public const double Stride = 0.1;

    private const int Waypoints = 64;
    private const int PiecesEach = 32;
    private const double TurnEachFrame = 0.01;
    private const double NodEachFrame = 0.007;
    private const double MaxTilt = 1.2;

    private readonly Vec3[] points = new Vec3[(Waypoints * PiecesEach) + 1];
    private readonly double[] distances = new double[(Waypoints * PiecesEach) + 1];
    private readonly double heading;
    private readonly double nod;

    public Route(Region region, Dice dice)
    {
        var waypoints = new Vec3[Waypoints];
        for (int index = 0; index < Waypoints; index++)
        {
            waypoints[index] = dice.PointIn(region);
        }

        // A quadratic B-spline stays among its waypoints, and so inside the region.
        for (int index = 0; index < points.Length; index++)
        {
            int first = index / PiecesEach;
            double along = (double)(index % PiecesEach) / PiecesEach;
            Vec3 corner = waypoints[(first + 1) % Waypoints];
            points[index] = corner
                + ((waypoints[first % Waypoints] - corner) * ((1 - along) * (1 - along) / 2))
                + ((waypoints[(first + 2) % Waypoints] - corner) * (along * along / 2));
            distances[index] = index == 0 ? 0 : distances[index - 1] + (points[index] - points[index - 1]).Length;
        }

        heading = dice.Angle();
        nod = dice.Angle();
    }

    public Vec3 Position(long frame)
    {
        double length = distances[^1];
        if (length == 0)
        {
            return points[0];
        }

        double walked = ((frame * Stride % length) + length) % length;
        int found = Array.BinarySearch(distances, walked);
        if (found >= 0)
        {
            return points[found];
        }

        int next = ~found;
        return points[next - 1] + ((points[next] - points[next - 1]) * ((walked - distances[next - 1]) / (distances[next] - distances[next - 1])));
    }

    /// <summary>The way that the walk goes; zero where it has no room to.</summary>
    public Vec3 Heading(long frame) => (Position(frame + 1) - Position(frame - 1)).Unit();

    public Vec3 Axis(long frame)
    {
        double azimuth = heading + (frame * TurnEachFrame);
        double tilt = MaxTilt * Math.Sin(nod + (frame * NodEachFrame));
        return new Vec3(Math.Cos(azimuth) * Math.Cos(tilt), Math.Sin(azimuth) * Math.Cos(tilt), Math.Sin(tilt));
    }
}
