using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Node;
using Irs.Sim;

namespace Irs.Testbed.Trials.Players;

/// <summary>An OpenSourceRIS as an anchor. It runs none of this firmware, so the host plays the surface's role for it. Off is a parking beam.</summary>
internal sealed class RisPlayer : Player
{
    private readonly OpenSourceRis surface;
    private readonly Patience patience;
    private readonly int link;
    private readonly Site site;
    private readonly ArrayPlan array;
    private readonly ArrayCodebook codebook;
    private readonly int firstStep;
    private readonly int parkingQ24;
    private readonly byte[] states = new byte[OpenSourceRis.Side];

    public RisPlayer(OpenSourceRis surface, Patience patience, Action<Fault> report, Deployment deployment, int link)
        : base(deployment.NameOf(link), report)
    {
        (this.surface, this.patience, this.link) = (surface, patience, link);
        (site, array, codebook) = (deployment.Site.ToSite(), deployment.ArrayOf(link), deployment.CodebookOf(link));
        firstStep = new Schedule(site.Links, site.BaseStation, codebook.Slots).FirstStep(link);
        parkingQ24 = Beams.ParkingCosine(site, link);
    }

    public override void StartFrame() => SwitchOff();

    public override void Step(int step)
    {
        if (step - firstStep < codebook.Slots)
        {
            codebook.CopyCodeword(step - firstStep, states);
            Send(patience);
        }
        else
        {
            SwitchOff();
        }
    }

    public override void EndFrame() => SwitchOff();

    public override void Serve(int link, LinkRecord aim) => Steer(link == this.link ? Quantise.ToQ24(aim.Aod ?? 0) + site.Feed(link) : parkingQ24, patience);

    public override void SwitchOff() => Steer(parkingQ24, patience);

    public override Complex[] ReadWeights() => array.Weights(states, 1);

    protected override void SetUp(bool briefly) => Steer(parkingQ24, briefly ? patience.Brief : patience, mayHaveRestarted: true);

    protected override void SwitchOffLast(bool briefly) =>
        Steer(parkingQ24, (briefly ? patience.Brief : patience) with { Cancellation = default }, mayHaveRestarted: true);

    private void Steer(int cosineQ24, Patience wait, bool mayHaveRestarted = false)
    {
        Beams.Steer(site.Anchor(link).Array, 1, cosineQ24, states);
        Send(wait, mayHaveRestarted);
    }

    private void Send(Patience wait, bool mayHaveRestarted = false) =>
        surface.Set([.. states.Select(state => (array.Calibration?.Control(state) ?? state) != 0)], wait, mayHaveRestarted);
}
