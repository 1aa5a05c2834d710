using Irs.Boards;
using Irs.Host.Live;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

namespace Irs.Host.Cells;

/// <summary>
/// Follows a cell from its messages, and sends none. It takes no message twice, and turns to another epoch only once its own has fallen silent.
/// It can put no question of its own, so it would take a recording from before it started for a running cell.
/// </summary>
public sealed class CellListener(Deployment deployment, string secret, TimeProvider time)
{
    // The base station calls 20 times a second, but not during a frame.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly Message message = new(new HostCryptography(), secret);
    private readonly Dictionary<(long Epoch, int Member, bool IsAnswer), long> lastStamps = [];
    private readonly SortedDictionary<int, HeardMember> members = [];
    private readonly FramePlan plan = new();
    private readonly int checksum = ChecksumOf(deployment);
    private long? epoch;
    private DateTimeOffset callDue;
    private DateTimeOffset frameStart;
    private Stage stage;
    private LiveBeam? beam;
    private bool isOtherSite;
    private long strangers;

    // Frames are numbered from 0, and on through the base station's restarts.
    private long frameOffset;
    private long frame = -1;

    /// <summary>A terminal's number, the frame and the fix, once for each fix.</summary>
    public event Action<int, long, FixRecord>? Located;

    /// <summary>The latest frame that was announced, or -1.</summary>
    public long Frame => frame;

    public IReadOnlyList<string> Warnings =>
        isOtherSite ? ["the cell has another site or codebook than was given here, so names and places may be wrong"]
        : epoch is null && strangers > 0 ? ["messages arrive, but none under this key"]
        : [];

    private SitePlan Site => deployment.Site;

    public void Hear(ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            if (!bytes.TryCopyTo(message.Bytes) || !message.Open(bytes.Length))
            {
                strangers++;
                return;
            }

            bool isAnswer = message.Bytes[At.Kind] == Message.Answer;
            (long Epoch, int Member, bool) sender = (message.Long(At.Epoch), message.Bytes[At.Member], isAnswer);
            if (message.Long(At.Stamp) <= lastStamps.GetValueOrDefault(sender, -1) || (sender.Epoch != epoch && (isAnswer || time.GetUtcNow() < callDue)))
            {
                return;
            }

            lastStamps[sender] = message.Long(At.Stamp);
            if (isAnswer)
            {
                TakeAnswer(sender.Member);
            }
            else
            {
                TakeCall();
            }
        }
    }

    /// <summary>Takes a line of the RS-485 bus, without its ending. Commands and their replies are passed over.</summary>
    public void HearLine(ReadOnlySpan<byte> line)
    {
        if (line.IndexOf([(byte)Wire.ReplyMark, (byte)Wire.CellMark]) is 0 or 1 && line[line.IndexOf((byte)Wire.ReplyMark)..] is { Length: < BusCarrier.MaxLine } marked)
        {
            var decoded = new byte[Message.MaxLength];
            Hear(decoded.AsSpan(0, BusCarrier.Decode(marked.ToArray(), marked.Length, decoded)));
        }
    }

    public LiveView View()
    {
        lock (gate)
        {
            DateTimeOffset now = time.GetUtcNow();
            bool isHeard = now < callDue;
            bool isTraining = stage == Stage.Announce && now >= frameStart;
            TimeSpan grace = TimeSpan.FromMicroseconds(plan.Duration);
            BoardHealth Of(int number, string name) => members.TryGetValue(number, out HeardMember? member) ? member.Health(name, now, grace) : new(name, false, "not heard", "");
            string doing = !isHeard ? "silent" : isTraining || stage == Stage.Confirm ? "training" : frame < 0 ? "gathering" : "serving";
            IEnumerable<int> terminals = members.Keys.Where(number => number >= Message.FirstTerminal);
            return new LiveView(
                "Cell",
                epoch is null ? "Waiting for the base station." : frame < 0 ? "No frame has been announced yet."
                    : $"Frame {frame}: {UserText.Count(int.PopCount(plan.Links), "link")} of {plan.Slots} slots, {plan.Duration / 1e6:0.##} s.",
                Site,
                [.. terminals.Select(number => members[number].Latest).OfType<LiveTerminal>()],
                isHeard && !isTraining ? beam : null,
                [
                    .. Site.Anchors.Select((anchor, link) => link == Site.BaseStation ? new BoardHealth(anchor.Id, isHeard, epoch is null ? "not heard" : doing, "") : Of(link, anchor.Id)),
                    .. terminals.Select(number => Of(number, NameOf(number))),
                ])
            {
                Warnings = Warnings,
            };
        }
    }

    private static string NameOf(int member) => CellPlan.NameOfTerminal(member - Message.FirstTerminal + 1);

    private static int ChecksumOf(Deployment deployment) => new SiteText(deployment.SettingsOf(null).Aggregate(new Settings(), (settings, line) =>
    {
        var given = new Parameters(SafeFile.Utf8.GetBytes(line));
        given.Open(0, line.Length);
        return settings.After(given);
    })).Checksum(null);

    private void TakeCall()
    {
        DateTimeOffset now = time.GetUtcNow();
        int number = message.Int(At.Frame);
        if (epoch != message.Long(At.Epoch))
        {
            (epoch, frameOffset, plan.Number) = (message.Long(At.Epoch), frame + 1 - Math.Max(number, 1), 0);
        }
        else if (number < plan.Number)
        {
            return;
        }

        (stage, isOtherSite, callDue) = ((Stage)message.Bytes[At.State], message.Int(At.Site) != checksum, now + Silence);
        frame = number > 0 ? number + frameOffset : frame;
        if (stage == Stage.Announce)
        {
            if (message.Bytes[At.Kind] == Message.Call)
            {
                _ = plan.Read(message, -1, Core.Limits.MaxSlots);
                frameStart = now + TimeSpan.FromMicroseconds(message.Int(At.StartsIn));
            }

            callDue = (frameStart > now ? frameStart : now) + TimeSpan.FromMicroseconds(plan.Duration) + Silence;
        }

        if (message.Bytes[At.Kind] == Message.Call)
        {
            (int served, int link) = (message.Bytes[At.Served], message.Bytes[At.ServedLink]);
            beam = served >= Message.FirstTerminal && link < Site.Anchors.Count ? new LiveBeam(NameOf(served), link) : null;
        }
    }

    private void TakeAnswer(int number)
    {
        HeardMember member = members.TryGetValue(number, out HeardMember? known) ? known : members[number] = new HeardMember();
        member.Take(message, time.GetUtcNow());
        long itsFrame = message.Int(At.Frame) + frameOffset;
        if (number >= Message.FirstTerminal && member.State == MemberState.Located && itsFrame > (member.Latest?.Frame ?? -1))
        {
            member.Latest = new LiveTerminal(NameOf(number), itsFrame, HeardMember.FixOf(message, Site.Anchors.Count));
            Located?.Invoke(number - Message.FirstTerminal + 1, itsFrame, member.Latest.Fix);
        }
    }
}
