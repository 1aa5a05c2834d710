using Irs.Hal;

namespace Irs.Node;

/// <summary>A surface in a cell. It serves only on a short lease that each call renews, so without the base station it switches off.</summary>
internal sealed class SurfaceMember(Configuration configuration, ICellPlatform platform, ICarrier carrier, int link)
    : Member(configuration, platform, carrier, link)
{
    private int aodQ24;
    private int aod2Q24;
    private int focusQ16;

    protected override int Tolerance => Plan.Settle;

    protected override void Obey(Message call)
    {
        Station station = Configuration.Station!;
        long until = Time.FirstReaching(call.Long(At.Stamp) + call.Int(At.Lease));
        if (call.Int(At.Lease) <= 0 || until <= Clock.Microseconds)
        {
            DutyAt = Never;
            DoDuty();
            return;
        }

        bool isAimed = DutyAt != Never && station.Antenna.IsOn
            && aodQ24 == call.Int(At.Aim) && aod2Q24 == call.Int(At.Aim + sizeof(int)) && focusQ16 == call.Int(At.Aim + (2 * sizeof(int)));
        DutyAt = until;
        if (!isAimed)
        {
            aodQ24 = call.Int(At.Aim);
            aod2Q24 = call.Int(At.Aim + sizeof(int));
            focusQ16 = call.Int(At.Aim + (2 * sizeof(int)));
            station.Serve(station.Blueprint.Link, aodQ24, aod2Q24, focusQ16);
        }
    }

    protected override void DoDuty() => Player.EndService();
}
