namespace Irs.Sim;

/// <summary>Where a terminal is in the middle of a frame, how it is held, and the way that it is going. Both directions have unit length.</summary>
internal readonly record struct Stance(Vec3 Position, Vec3 Axis, Vec3 Heading);
