using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Puts a layout's squints where the boards can use them: into the arrays' calibration tables, as a slope of phase over the elements.</summary>
internal static class Squints
{
    public static SitePlan FoldedInto(SitePlan site, Layout layout) => site with
    {
        Anchors = [.. site.Anchors.Zip(layout.Mounts, (anchor, mount) => anchor with { Array = Sloped(anchor.Array, mount.AlongSquint, mount.AboveSquint) })],
        Terminal = Sloped(site.Terminal, layout.ArrivalSquint, 0),
    };

    private static ArrayPlan Sloped(ArrayPlan array, double along, double above)
    {
        if ((along, above) == (0, 0) || array.Elements == 1)
        {
            return array;
        }

        Calibration old = array.Calibration ?? new Calibration([], [], [], [], []);
        int[] EachState(Func<int, int> value) => [.. Enumerable.Range(0, old.States).Select(value)];
        int[] EachElement(Func<int, int> value) => [.. Enumerable.Range(0, array.Elements).Select(element => old.Elements > 0 ? value(element) : 0)];

        int[] phases = [.. EachElement(old.ElementPhase).Zip(array.Steering(along, above), (phase, turn) => unchecked(phase + Quantise.ToTurnQ32(turn.Phase)))];
        return array with { Calibration = new Calibration(old.HasControls ? EachState(old.Control) : [], EachState(old.StatePhase), EachState(old.StateGainDb), phases, EachElement(old.ElementGainDb)) };
    }
}
