namespace Irs.Hal;

/// <summary>A digital input, pulled low.</summary>
public interface IInputPin
{
    bool IsHigh { get; }
}
