namespace Irs.Bench.Counting;

/// <summary>A run of instructions that execute together. An empty one marks its method's entry, so its hits are calls.</summary>
internal sealed record Block(string Method, int Instructions);
