using Irs.Sim;

namespace Irs.Testbed.Trials;

/// <summary>
/// What one terminal made of a frame: the samples to record, and its board's fix. In simulated air, the steering loss is
/// how far the power after feedback lies under the best there was.
/// </summary>
public sealed record TerminalResult(SampleSet Samples, FixRecord Fix, double? SteeringLossDb);
