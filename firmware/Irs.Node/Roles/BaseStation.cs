using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The base station. It plays its codewords on the direct link, lights each surface in turn, and picks the link that serves.</summary>
internal sealed class BaseStation : Station
{
    private int pickedGainDbQ16;

    public BaseStation(Blueprint blueprint, IPlatform platform)
        : base(blueprint, platform)
    {
        for (int link = 0; blueprint.Site != null && link < blueprint.Site.Links; link++)
        {
            Antenna.PrepareBeam(BeamOn(link), blueprint.Site.Illumination(link));
        }
    }

    /// <summary>The strongest link reported since the frame began, or <see cref="Fix.None"/>.</summary>
    public int PickedLink { get; private set; } = Fix.None;

    public int PickedAodQ24 { get; private set; }

    /// <summary>Takes a report of an open link, and serves it if it is the strongest so far.</summary>
    public void Consider(int link, int aodQ24, int gainDbQ16)
    {
        if (PickedLink == Fix.None || gainDbQ16 > pickedGainDbQ16)
        {
            Serve(link, aodQ24);
            PickedLink = link;
            PickedAodQ24 = aodQ24;
            pickedGainDbQ16 = gainDbQ16;
        }
    }

    public override void Serve(int link, int cosineQ24)
    {
        if (link == Blueprint.Link)
        {
            Steer(cosineQ24);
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
