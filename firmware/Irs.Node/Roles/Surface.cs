using Irs.Hal;

namespace Irs.Node;

/// <summary>A reflecting surface. It is off except while it trains or serves, so that it disturbs no other link.</summary>
internal sealed class Surface : Station
{
    private readonly int feedQ24;
    private readonly int firstStep;
    private readonly int slots;

    public Surface(Blueprint blueprint, IPlatform platform)
        : base(blueprint, platform)
    {
        feedQ24 = blueprint.Site == null ? 0 : blueprint.Site.Feed(blueprint.Link);
        firstStep = Stepper == null ? 0 : Stepper.Schedule.FirstStep(blueprint.Link);
        slots = Antenna.Slots;
    }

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

    public override bool Play(int step)
    {
        int slot = step - firstStep;
        return slot >= 0 && slot < slots ? Antenna.TryPlay(slot) : Antenna.TrySwitchOff();
    }

    public override void EndFrame(bool missed) => Antenna.SwitchOff();
}
