using Irs.Hal;

namespace Irs.Node;

/// <summary>A reflecting surface. It is off except while it trains or serves, so that it disturbs no other link.</summary>
internal sealed class Surface(Blueprint blueprint, IPlatform platform) : Station(blueprint, platform)
{
    private readonly int feedQ24 = blueprint.Site == null ? 0 : blueprint.Site.Feed(blueprint.Link);

    public override void Steer(int cosineQ24) => Antenna.Steer(cosineQ24 + feedQ24);

    public override void Serve(int link, int cosineQ24)
    {
        if (link == Blueprint.Link)
        {
            Steer(cosineQ24);
        }
        else
        {
            Antenna.SwitchOff();
        }
    }

    public override void StartFrame() => Antenna.SwitchOff();

    public override bool Play(int step) => Antenna.TrySwitchOff();

    public override void EndFrame(bool missed) => Antenna.SwitchOff();
}
