using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The base station. It plays its codewords on the direct link, lights each surface in turn, and picks the link that serves.</summary>
internal sealed class BaseStation : Station
{
    private int pickedRank;

    public BaseStation(Blueprint blueprint, IPlatform platform)
        : base(blueprint, platform)
    {
        for (int link = 0; blueprint.Site != null && link < blueprint.Site.Links; link++)
        {
            if (link != blueprint.Link)
            {
                Antenna.PrepareBeam(BeamOn(link), blueprint.Site.Anchor(link).PositionQ16);
            }
        }
    }

    /// <summary>The strongest link reported since the frame began, or <see cref="Fix.None"/>.</summary>
    public int PickedLink { get; private set; } = Fix.None;

    public int PickedAodQ24 { get; private set; }

    public int PickedAod2Q24 { get; private set; }

    public int PickedFocusQ16 { get; private set; }

    /// <summary>Links are ranked by gain, but a horn's own cannot be steered, and serves only where there is no other.</summary>
    public int Rank(int link, int aodQ24, int gainDbQ16) => aodQ24 == Fix.None || (link == Blueprint.Link && Antenna.Elements == 1) ? Fix.None + 1 : gainDbQ16;

    /// <summary>Takes a report of an open link, and serves it if it has the highest <see cref="Rank"/> so far.</summary>
    public void Consider(int link, int aodQ24, int aod2Q24, int focusQ16, int rank)
    {
        if (PickedLink == Fix.None || rank > pickedRank)
        {
            Serve(link, aodQ24, aod2Q24, focusQ16);
            PickedLink = link;
            PickedAodQ24 = aodQ24;
            PickedAod2Q24 = aod2Q24;
            PickedFocusQ16 = focusQ16;
            pickedRank = rank;
        }
    }

    public override void Serve(int link, int cosineQ24, int upCosineQ24, int rangeQ16)
    {
        if (link == Blueprint.Link)
        {
            SteerOwn(cosineQ24, upCosineQ24, rangeQ16);
        }
        else
        {
            Antenna.RequireSent(Antenna.TryPlay(BeamOn(link)));
        }
    }

    public override void StartFrame() => PickedLink = Fix.None;

    public override bool Play(int step) => Antenna.TryPlay(BeamOn(Stepper!.Schedule.Link(step)));

    private int BeamOn(int link) => Antenna.Slots + 1 + link;
}
