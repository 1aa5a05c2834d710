using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The terminal. It plays the same codewords on every link, samples each step, estimates, and steers itself.</summary>
internal sealed class Terminal : Station
{
    private readonly IClock clock;
    private readonly IReceiver? receiver;
    private readonly int settleMicroseconds;
    private readonly FixMaker? fixMaker;

    public Terminal(Blueprint blueprint, IPlatform platform)
        : base(blueprint, platform)
    {
        clock = platform.Clock;
        settleMicroseconds = blueprint.Settings.Number(Key.Settle);
        receiver = blueprint.HasAdc ? AdcReceiver.Open(blueprint, platform) : null;
        fixMaker = blueprint.Site == null
            ? null
            : new FixMaker(blueprint.Site, blueprint.Codebook!, blueprint.Method, blueprint.Kind, blueprint.Settings.IsOn(Key.Tracking), blueprint.WorkLimit);
    }

    public FixMaker FixMaker => fixMaker ?? throw NoSite();

    public override int BytesOwed => fixMaker == null ? 0 : fixMaker.BytesOwed;

    public long EstimateMicroseconds { get; private set; }

    /// <summary>Estimates from the frame's samples, and steers to the best link, if there is one.</summary>
    public void Estimate()
    {
        if (RequireStepper().IsRunning)
        {
            throw new CommandException(ErrorCode.Execution, "the frame has not ended");
        }

        FixMaker.Build();
        long start = clock.Microseconds;
        Fix fix = FixMaker.Estimate();
        EstimateMicroseconds = clock.Microseconds - start;
        if (fix.Best != Fix.None)
        {
            SteerOwn(fix.AoaQ24(fix.Best), Fix.None, Fix.None);
        }
    }

    public override void Build() => fixMaker?.Build();

    public override void Serve(int link, int cosineQ24, int upCosineQ24, int rangeQ16) => SteerOwn(cosineQ24, Fix.None, Fix.None);

    public override void StartFrame() => fixMaker?.Clear(Stepper!.Schedule.PlayedLinks, Stepper.Schedule.Slots);

    public override bool Play(int step)
    {
        Schedule schedule = Stepper!.Schedule;
        int slot = schedule.Slot(step);
        bool sent = Antenna.TryPlay(slot);
        if (receiver == null || !sent)
        {
            return sent;
        }

        clock.Wait(settleMicroseconds);
        return Sample(schedule.Link(step), slot);
    }

    /// <summary>Takes a slot's sample with the board's own receiver, and returns false if that failed.</summary>
    public bool Sample(int link, int slot)
    {
        if (!receiver!.Sample())
        {
            return false;
        }

        fixMaker!.Record(link, slot, receiver);
        return true;
    }

    public override void EndFrame(bool missed)
    {
        if (missed)
        {
            FixMaker.DropFrame();
        }
    }

    public override void Reset()
    {
        base.Reset();
        fixMaker?.ForgetPose();
    }
}
