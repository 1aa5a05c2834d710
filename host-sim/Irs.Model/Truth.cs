namespace Irs.Sim;

/// <summary>Where the terminal really was in a frame. The axis and the blocked links (in the site's order) may be unknown.</summary>
public sealed record Truth(Vec3 Position, Vec3? Axis, IReadOnlyList<bool>? Blocked);
