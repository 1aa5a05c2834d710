namespace Irs.Core;

/// <summary>
/// What one link says about its cosines, as up to three independent measurements of unit variance. Each is a row of an upper
/// triangle over <c>aoa</c>, <c>aod</c> and <c>aod2</c> (Q4, for a cosine; under 2^19), and the change that it asks of that row (Q11).
/// </summary>
internal sealed class Pull
{
    public long Row11, Row12, Row13, Row22, Row23, Row33;
    public long Wanted1, Wanted2, Wanted3;
}
