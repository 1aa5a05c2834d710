using System.Text;
using System.Text.Json;
using Irs.Boards;
using Irs.IO;

namespace Irs.Testbed.Trials;

/// <summary>Counts a trial's faults by device and kind, warns of the first few of each, and keeps rows for faults.csv until they are taken.</summary>
public sealed class FaultLog(Action<string> warn)
{
    public const string CsvHeader = "frame,device,fault,detail\n";

    private const int MostWarnings = 3;

    private readonly OrderedDictionary<(string Device, FaultKind Kind), (long Count, long? First)> tallies = [];
    private readonly StringBuilder rows = new();

    public static IReadOnlyList<string> TableHeader { get; } = ["Device", "Fault", "Times", "First in frame"];

    /// <summary>The frame that is running; null before the first and after the last.</summary>
    public long? Frame { get; set; }

    public IReadOnlyList<string[]> TableRows => [.. tallies.Select(tally => new[] { tally.Key.Device, Name(tally.Key.Kind), $"{tally.Value.Count:N0}", $"{tally.Value.First}" })];

    public void Add(Fault fault)
    {
        (long count, long? first) = tallies.GetValueOrDefault((fault.Device, fault.Kind), (0, Frame));
        tallies[(fault.Device, fault.Kind)] = (++count, first);
        rows.Append(CsvText.Row(Frame, fault.Device, Name(fault.Kind), fault.Detail)).Append('\n');
        if (count <= MostWarnings || Frame is null)
        {
            warn($"{(Frame is null ? "" : $"frame {Frame}, ")}{fault}{(count == MostWarnings ? " (more of these are only counted)" : "")}");
        }
    }

    public string TakeRows()
    {
        string taken = rows.ToString();
        rows.Clear();
        return taken;
    }

    private static string Name(FaultKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());
}
