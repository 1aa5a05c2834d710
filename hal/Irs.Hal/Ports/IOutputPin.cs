namespace Irs.Hal;

/// <summary>A digital output.</summary>
public interface IOutputPin
{
    void Write(bool high);
}
