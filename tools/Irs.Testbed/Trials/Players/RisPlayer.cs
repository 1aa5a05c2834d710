using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Sim;

namespace Irs.Testbed.Trials.Players;

/// <summary>An OpenSourceRIS as an anchor. It runs none of this firmware, so the host plays the surface's role for it. Off is a parking beam.</summary>
internal sealed class RisPlayer : Player
{
    private readonly OpenSourceRis surface;
    private readonly Patience patience;
    private readonly int link;
    private readonly Site site;
    private readonly Aim aim;
    private readonly ArrayPlan array;
    private readonly ArrayCodebook codebook;
    private readonly byte[] parking;
    private readonly byte[] states;
    private FrameShape frame;

    public RisPlayer(OpenSourceRis surface, Patience patience, Action<Fault> report, Deployment deployment, int link)
        : base(deployment.NameOf(link), report)
    {
        (this.surface, this.patience, this.link) = (surface, patience, link);
        (site, array, codebook) = (deployment.Site.ToSite(), deployment.ArrayOf(link), deployment.CodebookOf(link));
        (aim, parking, states) = (new Aim(site, link), Parking.States(site, link, 1), new byte[array.Elements]);
        frame = FrameShape.Full(site.Links, codebook.Slots);
    }

    public override void StartFrame(FrameShape? shortened)
    {
        frame = shortened ?? FrameShape.Full(site.Links, codebook.Slots);
        SwitchOff();
    }

    public override void Step(int step)
    {
        int slot = step - frame.StepOf(link, 0, site.BaseStation);
        if (slot < frame.Slots)
        {
            codebook.CopyCodeword(slot, states);
            Send(patience);
        }
        else
        {
            SwitchOff();
        }
    }

    public override void EndFrame() => SwitchOff();

    public override void Serve(int link, LinkRecord aim)
    {
        static int Fixed(double? value, Func<double, int> quantise) => value is { } known ? quantise(known) : Fix.None;

        if (link == this.link && aim.Aod is { } aod)
        {
            this.aim.Toward(1, Quantise.ToQ24(aod), Fixed(aim.Aod2, Quantise.ToQ24), Fixed(aim.Focus, Quantise.ToQ16), states);
            Send(patience);
        }
        else
        {
            SwitchOff();
        }
    }

    public override void SwitchOff() => Park(patience);

    public override Complex[] ReadWeights() => array.Weights(states, 1);

    protected override void SetUp(bool briefly) => Park(briefly ? patience.Brief : patience, mayHaveRestarted: true);

    protected override void SwitchOffLast(bool briefly) => Park((briefly ? patience.Brief : patience) with { Cancellation = default }, mayHaveRestarted: true);

    private void Park(Patience wait, bool mayHaveRestarted = false)
    {
        parking.CopyTo(states, 0);
        Send(wait, mayHaveRestarted);
    }

    private void Send(Patience wait, bool mayHaveRestarted = false) =>
        surface.Set([.. states.Select(state => (array.Calibration?.Control(state) ?? state) != 0)], wait, mayHaveRestarted);
}
