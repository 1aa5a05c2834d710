namespace Irs.Sim;

/// <summary>One of a room's six faces: the plane on which a coordinate has a value.</summary>
internal readonly record struct Wall(int Coordinate, double At)
{
    // An anchor this near a wall hangs on it, and its own pattern already holds what that wall does.
    private const double MountMetres = 0.1;

    /// <summary>The faces in which an anchor sees the terminal mirrored: all but those that it hangs on, or is behind.</summary>
    public static IEnumerable<Wall> Facing(Vec3 anchor, Region room) =>
        from coordinate in Enumerable.Range(0, 3)
        from face in new[] { (At: room.Min[coordinate], Inward: 1), (At: room.Max[coordinate], Inward: -1) }
        where (anchor[coordinate] - face.At) * face.Inward > MountMetres
        select new Wall(coordinate, face.At);

    public Vec3 Mirror(Vec3 point) => Coordinate switch
    {
        0 => point with { X = (2 * At) - point.X },
        1 => point with { Y = (2 * At) - point.Y },
        _ => point with { Z = (2 * At) - point.Z },
    };
}
