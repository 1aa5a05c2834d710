using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Reads and writes site.json.</summary>
public static class SiteFile
{
    private const int AnchorsThatLocate = 3;
    private const double LongestAxis = 1e9;
    private const double LeastLineOfSight = 0.001;

    // The sine of one degree: directions nearer than this count as the same.
    private const double LeastSine = 0.0175;

    /// <summary>Also writes each array's calibration, beside the site.</summary>
    public static void Write(string path, SitePlan site) => new SiteWriter(path).Write(site);

    public static SitePlan Read(string path)
    {
        JsonField root = JsonFile.Read(path).Format(1, "frequencyHz", "txPowerDbm", "noiseDbm", "reflectionLossDb", "lineOfSight", "nearField", "room", "terminal", "anchors");
        JsonField terminal = root["terminal"].Allow([.. ArrayReader.Keys, "min", "max"]);
        var arrays = new ArrayReader();
        Region? room = root.Optional("room") is { } box ? ReadBox(box.Allow("min", "max", "wallLossDb"), null) : null;
        var site = new SitePlan(ReadFrequency(root["frequencyHz"]), ReadAnchors(root["anchors"], arrays), arrays.Terminal(terminal))
        {
            Room = room,
            TerminalRegion = (terminal.Optional("min") ?? terminal.Optional("max")) is null ? null : ReadBox(terminal, room),
            TxPowerDbm = root.Optional("txPowerDbm")?.Number(-Limits.MaxDecibels, Limits.MaxDecibels),
            NoiseDbm = root.Optional("noiseDbm")?.Number(-Limits.MaxDecibels, Limits.MaxDecibels),
            ReflectionLossDb = root.Optional("reflectionLossDb")?.Number(0, Limits.MaxDecibels),
            WallLossDb = root.Optional("room")?.Optional("wallLossDb")?.Number(0, Limits.MaxDecibels),
            LineOfSight = root.Optional("lineOfSight")?.Number(LeastLineOfSight, 1),
            NearField = root.Optional("nearField")?.Flag(),
        };
        if (site.Anchors.Count >= AnchorsThatLocate && (room ?? site.TerminalRegion) is null)
        {
            throw root.Error("'room' is missing; a site with three or more anchors needs it to locate the terminal");
        }

        RequireLitPanels(site, root["anchors"]);
        root.Checked(site.ToSite);
        return site;
    }

    private static double ReadFrequency(JsonField field) => field.Number() is var hertz and >= Limits.MinFrequencyHz and <= Limits.MaxFrequencyHz
        ? hertz
        : throw field.Error($"expected hertz, from 1e6 to 1e13, found {field.Text().Trim()}; 28 GHz is 28e9");

    private static List<AnchorPlan> ReadAnchors(JsonField list, ArrayReader arrays)
    {
        if (list.Items.Count is < 1 or > Limits.MaxAnchors)
        {
            throw list.Error($"a site has 1 to {Limits.MaxAnchors} anchors, found {list.Items.Count}");
        }

        List<AnchorPlan> anchors = [];
        foreach (JsonField item in list.Items)
        {
            item.Allow(["id", "role", "position", "axis", "up", .. ArrayReader.Keys]);
            Role role = item["role"].Choice((Words.Of(Role.BaseStation), Role.BaseStation), (Words.Of(Role.Surface), Role.Surface));
            if (role == Role.BaseStation && anchors.Find(anchor => anchor.Role == role) is { } first)
            {
                throw item["role"].Error($"a site has exactly one base station, and {UserText.Quote(first.Id)} is one already");
            }

            Vec3 axis = item["axis"].Vector(LongestAxis);
            var read = new AnchorPlan(
                ReadId(item["id"], anchors),
                role,
                item["position"].Vector(Limits.MaxCoordinate),
                axis.Length > 0 ? axis : throw item["axis"].Error("has no direction; it points from element 0 to the last element"),
                arrays.Anchor(item));
            anchors.Add(read with { Up = ReadUp(item, read) });
        }

        return anchors.Exists(anchor => anchor.Role == Role.BaseStation) ? anchors : throw list.Error("there is no base station; one anchor needs the role 'bs'");
    }

    private static string ReadId(JsonField field, List<AnchorPlan> earlier)
    {
        string id = field.Text().Trim();
        return id.Length is 0 or > AnchorIds.MaxLength ? throw field.Error($"an id has 1 to {AnchorIds.MaxLength} characters")
            : id.Any(char.IsWhiteSpace) ? throw field.Error($"{UserText.Quote(id)} has a space inside, which an id may not")
            : earlier.Find(anchor => AnchorIds.AreSame(anchor.Id, id)) is { } twin ? throw field.Error($"another anchor is {UserText.Quote(twin.Id)} already; letter case does not count")
            : id;
    }

    private static Vec3? ReadUp(JsonField item, AnchorPlan anchor)
    {
        if (!anchor.Array.IsPlanar)
        {
            return item.Optional("up") is { } extra ? throw extra.Error("only a panel has this; give its 'elements' as [columns, rows], or leave 'up' out") : null;
        }

        Vec3 up = item["up"].Vector(LongestAxis);
        return up.Length == 0 ? throw item["up"].Error("has no direction; it points from the first row to the last")
            : up.Unit().Cross(anchor.Axis.Unit()).Length < LeastSine ? throw item["up"].Error("lies along 'axis'; the columns follow each other along 'axis', and the rows along 'up'")
            : up;
    }

    private static void RequireLitPanels(SitePlan site, JsonField list)
    {
        AnchorPlan baseStation = site.Anchors[site.BaseStation];
        foreach ((AnchorPlan anchor, JsonField item) in site.Anchors.Zip(list.Items))
        {
            if (anchor is { Role: Role.Surface, Normal: { } normal } && Math.Abs(normal.CosineTo(baseStation.Position - anchor.Position)) < LeastSine)
            {
                throw item["position"].Error(
                    $"the base station {UserText.Quote(baseStation.Id)} lies in this panel's plane, and so cannot light it; check the 'position' of both, and the panel's 'axis' and 'up'");
            }
        }
    }

    private static Region ReadBox(JsonField field, Region? byDefault)
    {
        Vec3 Corner(string key, Vec3? fallback) => field.Optional(key) is null && fallback is { } corner ? corner : field[key].Vector(Limits.MaxCoordinate);

        Vec3 min = Corner("min", byDefault?.Min), max = Corner("max", byDefault?.Max);
        return min.X <= max.X && min.Y <= max.Y && min.Z <= max.Z ? new Region(min, max) : throw field.Error($"min {min} must not exceed max {max} in x, y or z");
    }
}
