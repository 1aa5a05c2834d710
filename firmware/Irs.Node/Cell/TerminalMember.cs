using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A terminal in a cell. It estimates only once it is told which links the anchors did play, and hears nothing meanwhile.</summary>
internal sealed class TerminalMember(Configuration configuration, ICellPlatform platform, ICarrier carrier, int number)
    : Member(configuration, platform, carrier, number)
{
    private int trusted;
    private int lastAoaQ24 = Fix.None;

    protected override int Tolerance => Plan.Period - Plan.Settle;

    protected override Fix? Fix => Terminal.FixMaker.HasFix ? Terminal.FixMaker.Fix : null;

    private Terminal Terminal => (Terminal)Configuration.Station!;

    protected override void Obey(Message call)
    {
        if (State == MemberState.Played && call.Bytes[At.State] == (int)Stage.Collect && call.Int(At.Frame) == Plan.Number)
        {
            // The answer goes out first, while the base station still waits for it.
            trusted = call.Int(At.Links) & Plan.Links & ~Player.Lost;
            DutyAt = 0;
        }
    }

    protected override void DoDuty()
    {
        State = MemberState.Idle;
        FixMaker fixMaker = Terminal.FixMaker;
        if (trusted == 0 || !Terminal.Stepper!.IsLent)
        {
            return;
        }

        for (int link = 0; link < fixMaker.Frame.Links; link++)
        {
            if ((trusted & (1 << link)) == 0)
            {
                fixMaker.DropLink(link);
            }
        }

        Terminal.Estimate();
        Fix fix = fixMaker.Fix;
        lastAoaQ24 = fix.Best == Fix.None ? Fix.None : fix.AoaQ24(fix.Best);
        State = MemberState.Located;
    }

    // The old beam serves until there is a new one.
    protected override void AfterFrame()
    {
        if (lastAoaQ24 != Fix.None && Terminal.Stepper!.IsLent)
        {
            Terminal.Steer(lastAoaQ24);
        }
    }
}
