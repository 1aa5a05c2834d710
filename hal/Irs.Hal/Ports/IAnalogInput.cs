namespace Irs.Hal;

/// <summary>An ADC channel.</summary>
public interface IAnalogInput
{
    /// <summary>One conversion in raw counts, within 0 to 65535.</summary>
    int Read();
}
