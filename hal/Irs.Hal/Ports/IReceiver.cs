namespace Irs.Hal;

/// <summary>The terminal's receiver. A sample is <c>(I + jQ) · 2^Exponent</c>, in √mW where the scale is known.</summary>
public interface IReceiver
{
    /// <summary>The last sample's real part, or its amplitude where the receiver has no phase.</summary>
    int I { get; }

    /// <summary>The last sample's imaginary part; 0 where the receiver has no phase.</summary>
    int Q { get; }

    /// <summary>The same for every sample.</summary>
    int Exponent { get; }

    /// <summary>Takes a sample. Returns false when it cannot.</summary>
    bool Sample();
}
