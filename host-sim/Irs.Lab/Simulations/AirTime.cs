using Irs.Host.Reports;
using Irs.Sim;

namespace Irs.Lab.Simulations;

/// <summary>What short frames save of the air time that training takes. The slot's duration is 0 where it is not known.</summary>
internal sealed class AirTime(FrameShape full, double slotSeconds)
{
    private long frames;
    private long shortFrames;
    private long steps;

    public IEnumerable<string[]> TableRows => frames == 0 ? [] :
    [
        ["Frames that are short", ScoreTable.Percent((double)shortFrames / frames)!],
        ["Slots a frame, mean", FormattableString.Invariant($"{(double)steps / frames:0.#} of {full.Steps}")],
        .. slotSeconds == 0 ? [] : new string[][]
        {
            ["Air time a frame, mean", FormattableString.Invariant($"{1000 * slotSeconds * steps / frames:0.#} of {1000 * slotSeconds * full.Steps:0.#} ms")],
        },
        ["Air time saved", ScoreTable.Percent(1 - ((double)steps / frames / full.Steps))!],
    ];

    public void Add(SampleSet samples)
    {
        frames++;
        shortFrames += samples.Shortened is null ? 0 : 1;
        steps += (samples.Shortened ?? full).Steps;
    }
}
