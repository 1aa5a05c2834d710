using Irs.Hal;

namespace Irs.Node;

/// <summary>A reflecting surface. It is off except while it trains or serves, so that it disturbs no other link.</summary>
internal sealed class Surface(Blueprint blueprint, IPlatform platform) : Station(blueprint, platform)
{
    public override void Serve(int link, int cosineQ24, int upCosineQ24, int rangeQ16)
    {
        if (link == Blueprint.Link)
        {
            SteerOwn(cosineQ24, upCosineQ24, rangeQ16);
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
