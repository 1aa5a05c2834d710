using Irs.Boards;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>The true cosines of one link: at the anchor, and, where it is known, at the terminal.</summary>
public sealed record LinkAngle(int Link, double Aod, double? Aoa)
{
    /// <summary>A panel's second cosine, from its up.</summary>
    public double? Aod2 { get; init; }
}

/// <summary>What truth.csv says of each frame: the terminal's pose, or the angles of single links. The form that it does not have is empty.</summary>
public sealed class TruthFile
{
    internal const int MaxRows = 2_000_000;

    private static readonly HashSet<string> OtherUnits = new(["mm", "cm", "dm", "km", "in", "inch", "inches", "ft", "feet"], StringComparer.OrdinalIgnoreCase);

    private TruthFile(string name, Dictionary<long, Truth> poses, Dictionary<long, IReadOnlyList<LinkAngle>> angles) => (Name, Poses, Angles) = (name, poses, angles);

    /// <summary>The path that it was read from.</summary>
    public string Name { get; }

    public IReadOnlyDictionary<long, Truth> Poses { get; }

    public IReadOnlyDictionary<long, IReadOnlyList<LinkAngle>> Angles { get; }

    public IEnumerable<long> Frames => Poses.Keys.Concat(Angles.Keys);

    public static TruthFile Read(string path, SitePlan site)
    {
        using var table = new CsvTable(TextInput.Open(path), "frame,x,y,z", "frame,anchor,aod");
        bool hasAngles = table.Find("x") is null || table.Find("y") is null || table.Find("z") is null;
        var truth = new TruthFile(path, hasAngles ? [] : ReadPoses(table, site), hasAngles ? ReadAngles(table, site) : []);
        return truth.Frames.Any() ? truth : throw new InputException(path, null, "has a header, but no values");
    }

    private static Dictionary<long, Truth> ReadPoses(CsvTable table, SitePlan site)
    {
        int[] position = [table.Require("x"), table.Require("y"), table.Require("z")];
        int[]? axis = (table.Find("axis_x") ?? table.Find("axis_y") ?? table.Find("axis_z")) is null
            ? null
            : [table.Require("axis_x"), table.Require("axis_y"), table.Require("axis_z")];
        int? blocked = table.Find("blocked");
        var ids = new AnchorIds(site);
        var poses = new Dictionary<long, Truth>();
        foreach (long frame in Rows(table))
        {
            // A tracker that lost sight of the terminal leaves the position empty.
            if (ReadVector(table, position) is { } place)
            {
                var pose = new Truth(place, axis is null ? null : ReadAxis(table, axis), blocked is { } column ? ReadBlocked(table, column, ids, site.Anchors.Count) : null);
                poses[frame] = poses.ContainsKey(frame) ? throw table.Error($"frame {frame} is given twice") : pose;
            }
        }

        return position.Select(table.Unit).FirstOrDefault(OtherUnits.Contains) is { } unit
            ? throw new InputException(table.Name, null, $"gives positions in {UserText.Quote(unit)}; they must be in metres")
            : poses;
    }

    private static Dictionary<long, IReadOnlyList<LinkAngle>> ReadAngles(CsvTable table, SitePlan site)
    {
        int anchor = table.Require("anchor"), aod = table.Require("aod");
        int? aoa = table.Find("aoa"), aod2 = table.Find("aod2");
        var ids = new AnchorIds(site);
        var angles = new Dictionary<long, IReadOnlyList<LinkAngle>>();
        foreach (long frame in Rows(table))
        {
            int link = ids.FindInCell(table.Cell(anchor)) ?? throw table.Error(anchor, ids.Unknown(table.Text(anchor)));
            IReadOnlyList<LinkAngle> earlier = angles.GetValueOrDefault(frame, []);
            if (earlier.Any(angle => angle.Link == link))
            {
                throw table.Error($"frame {frame} is given twice for this anchor");
            }

            if (ReadCosine(table, aod) is { } cosine)
            {
                double? upCosine = site.Anchors[link].Array.IsPlanar ? ReadCosine(table, aod2) : null;
                angles[frame] = [.. earlier, new LinkAngle(link, cosine, ReadCosine(table, aoa)) { Aod2 = upCosine }];
            }
        }

        return angles;
    }

    private static IEnumerable<long> Rows(CsvTable table)
    {
        int frame = table.Require("frame");
        for (int row = 0; table.Read(); row++)
        {
            yield return row < MaxRows ? table.Whole(frame) : throw table.Error($"is past the limit of {MaxRows:N0} rows");
        }
    }

    private static bool IsUnknown(CsvTable table, int column) => table.TryNumber(column) is double.NaN;

    private static Vec3? ReadVector(CsvTable table, int[] columns) =>
        columns.Any(column => IsUnknown(table, column)) ? null : new Vec3(table.Number(columns[0]), table.Number(columns[1]), table.Number(columns[2]));

    private static Vec3? ReadAxis(CsvTable table, int[] columns) => ReadVector(table, columns) is { Length: > 0 } axis ? axis : null;

    private static double? ReadCosine(CsvTable table, int? found) =>
        found is not { } column || IsUnknown(table, column) ? null
        : table.Number(column) is var cosine and >= -1 and <= 1 ? cosine : throw table.Expected(column, "a cosine from -1 to 1, not an angle");

    private static bool[] ReadBlocked(CsvTable table, int column, AnchorIds ids, int links)
    {
        var blocked = new bool[links];
        foreach (string id in table.Text(column).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (ids.FindInCell(id) is { } link)
            {
                blocked[link] = true;
            }
            else if (!IsUnknown(table, column))
            {
                throw table.Error(column, ids.Unknown(id));
            }
        }

        return blocked;
    }
}
