namespace Irs.Hal;

/// <summary>An input that leaves garbage each time it is read, so that a board looks at it no oftener than it must.</summary>
public interface IAllocatingPin : IInputPin
{
}
