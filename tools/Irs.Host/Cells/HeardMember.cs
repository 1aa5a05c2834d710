using Irs.Core;
using Irs.Host.Live;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

namespace Irs.Host.Cells;

/// <summary>What a surface or a terminal last said of itself.</summary>
internal sealed class HeardMember
{
    // Between frames, the base station goes round everybody well within this time.
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(10);

    private DateTimeOffset heardAt;
    private TimeSpan uptime;
    private int doubt;
    private int mishaps;

    public MemberState State { get; private set; }

    public LiveTerminal? Latest { get; set; }

    /// <summary>The fix in an answer. Only its best link has angles and a gain.</summary>
    public static FixRecord FixOf(Message answer, int links)
    {
        double? Known(int at, int one) => answer.Int(at) is not Fix.None and int value ? (double)value / one : null;
        Vec3? Triple(int at, int one) => (Known(at, one), Known(at + sizeof(int), one), Known(at + (2 * sizeof(int)), one)) is ({ } x, { } y, { } z) ? new Vec3(x, y, z) : null;
        int? best = answer.Bytes[At.Best] - 1 is >= 0 and int link && link < links ? link : null;
        LinkRecord Link(int link) => link != best ? new LinkRecord(null, null, null, (answer.Int(At.OpenLinks) & (1 << link)) == 0)
            : new LinkRecord(Known(At.BestAoa, Q.One24), Known(At.BestAim, Q.One24), Known(At.BestGain, Q.One16), false) { Aod2 = Known(At.BestAim + sizeof(int), Q.One24) };

        return new FixRecord((FixStatus)answer.Bytes[At.Status], Triple(At.Position, Q.One16), Known(At.Sigma, Q.One16), Triple(At.Axis, Q.One24), best, [.. Enumerable.Range(0, links).Select(Link)])
        {
            Reason = (FixReason)answer.Bytes[At.Reason],
            Chance = Known(At.Chance, Q.One16),
        };
    }

    public void Take(Message answer, DateTimeOffset now)
    {
        (State, heardAt) = ((MemberState)answer.Bytes[At.State], now);
        (uptime, doubt, mishaps) = (TimeSpan.FromMicroseconds(answer.Long(At.MemberTime)), answer.Int(At.Doubt), answer.Int(At.Mishaps));
    }

    public BoardHealth Health(string name, DateTimeOffset now, TimeSpan frame)
    {
        if (now - heardAt > Round + frame)
        {
            return new BoardHealth(name, false, "silent", $"for {Duration(now - heardAt)}");
        }

        string? trouble = State switch
        {
            MemberState.Joining => "joining",
            MemberState.Fetching => "fetching the site",
            MemberState.Refused => "refused the site",
            MemberState.Unsure => "unsure of the time",
            _ => null,
        };
        string clock = State == MemberState.Joining ? "" : $", doubt {doubt / 1000.0:0.0} ms";
        return new BoardHealth(name, trouble is null, trouble ?? "well", $"up {Duration(uptime)}{clock}{(mishaps > 0 ? $", {UserText.Count(mishaps, "mishap")}" : "")}");
    }

    private static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 120 => $"{time.TotalSeconds:0} s",
        < 7200 => $"{time.TotalMinutes:0} min",
        _ => $"{time.TotalHours:0} h",
    };
}
