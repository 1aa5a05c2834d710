namespace Irs.Hal;

/// <summary>An ADC channel.</summary>
public interface IAnalogInput
{
    /// <summary>One conversion in raw counts, 0 to 4095.</summary>
    int Read();
}
