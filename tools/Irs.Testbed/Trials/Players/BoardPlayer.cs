using Irs.Boards;
using Irs.Sim;

namespace Irs.Testbed.Trials.Players;

/// <summary>A board that runs the firmware, real or virtual. The trial's settings are applied but never stored.</summary>
public abstract class BoardPlayer(BoardClient client, Action<Fault> report) : Player(client.Name, report)
{
    public BoardClient Client => client;

    public override void StartFrame(FrameShape? shortened)
    {
        if (shortened is not null)
        {
            client.Shorten(shortened);
        }

        client.StartFrame();
    }

    public override void Step(int step) => client.Step(step);

    public override void EndFrame() => client.EndFrame();

    public override void Serve(int link, LinkRecord aim) => client.Serve(link, aim);

    public override void SwitchOff() => client.SwitchOff();

    protected abstract void Configure();

    protected override void SetUp(bool briefly)
    {
        client.Open(briefly ? client.Patience.Brief : null);
        Configure();
    }

    protected override void SwitchOffLast(bool briefly)
    {
        client.Patience = client.Patience with { Cancellation = default };
        client.Open(briefly ? client.Patience.Brief : null);
        SwitchOff();
    }
}
