using System.Numerics;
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

    private static readonly string[] ArrayKeys = ["elements", "spacing", "bits", "calibration"];

    /// <summary>The roles' names, in a site and as keys of a codebook.</summary>
    internal static string RoleName(Role role) => role switch { Role.BaseStation => "bs", Role.Surface => "irs", _ => "terminal" };

    /// <summary>A commented site to start from.</summary>
    internal static string Example()
    {
        using var text = new StreamReader(typeof(SiteFile).Assembly.GetManifestResourceStream("ExampleSite.jsonc")!);
        return text.ReadToEnd();
    }

    /// <summary>Also writes each array's calibration, beside the site.</summary>
    public static void Write(string path, SitePlan site) => new SiteWriter(path).Write(site);

    public static SitePlan Read(string path)
    {
        JsonField root = JsonFile.Read(path).Format(1, "frequencyHz", "txPowerDbm", "noiseDbm", "reflectionLossDb", "room", "terminal", "anchors");
        JsonField terminal = root["terminal"].Allow([.. ArrayKeys, "min", "max"]);
        var tables = new Dictionary<string, Calibration>();
        Region? room = root.Optional("room") is { } box ? ReadBox(box.Allow("min", "max"), null) : null;
        var site = new SitePlan(ReadFrequency(root["frequencyHz"]), ReadAnchors(root["anchors"], tables), ReadArray(terminal, tables))
        {
            Room = room,
            TerminalRegion = (terminal.Optional("min") ?? terminal.Optional("max")) is null ? null : ReadBox(terminal, room),
            TxPowerDbm = root.Optional("txPowerDbm")?.Number(-Limits.MaxDecibels, Limits.MaxDecibels),
            NoiseDbm = root.Optional("noiseDbm")?.Number(-Limits.MaxDecibels, Limits.MaxDecibels),
            ReflectionLossDb = root.Optional("reflectionLossDb")?.Number(0, Limits.MaxDecibels),
        };
        if (site.Anchors.Count >= AnchorsThatLocate && (room ?? site.TerminalRegion) is null)
        {
            throw root.Error("'room' is missing; a site with three or more anchors needs it to locate the terminal");
        }

        root.Checked(site.ToSite);
        return site;
    }

    private static double ReadFrequency(JsonField field) => field.Number() is var hertz and >= Limits.MinFrequencyHz and <= Limits.MaxFrequencyHz
        ? hertz
        : throw field.Error($"expected hertz, from 1e6 to 1e13, found {field.Text().Trim()}; 28 GHz is 28e9");

    private static List<AnchorPlan> ReadAnchors(JsonField list, Dictionary<string, Calibration> tables)
    {
        if (list.Items.Count is < 1 or > Limits.MaxAnchors)
        {
            throw list.Error($"a site has 1 to {Limits.MaxAnchors} anchors, found {list.Items.Count}");
        }

        List<AnchorPlan> anchors = [];
        foreach (JsonField item in list.Items)
        {
            item.Allow(["id", "role", "position", "axis", .. ArrayKeys]);
            Role role = item["role"].Choice((RoleName(Role.BaseStation), Role.BaseStation), (RoleName(Role.Surface), Role.Surface));
            if (role == Role.BaseStation && anchors.Find(anchor => anchor.Role == role) is { } first)
            {
                throw item["role"].Error($"a site has exactly one base station, and {UserText.Quote(first.Id)} is one already");
            }

            Vec3 axis = item["axis"].Vector(LongestAxis);
            anchors.Add(new AnchorPlan(
                ReadId(item["id"], anchors),
                role,
                item["position"].Vector(Limits.MaxCoordinate),
                axis.Length > 0 ? axis : throw item["axis"].Error("has no direction; it points from element 0 to the last element"),
                ReadArray(item, tables)));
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

    private static ArrayPlan ReadArray(JsonField field, Dictionary<string, Calibration> tables)
    {
        var array = new ArrayPlan(field["elements"].Whole(1, Limits.MaxElements));
        int? bits = field.Optional("bits")?.Whole(1, Limits.MaxBits);
        Calibration? table = null;
        if (field.Optional("calibration") is { } name)
        {
            string path = name.FilePath();
            table = tables[path] = tables.GetValueOrDefault(path) ?? (File.Exists(path) ? CalibrationFile.Read(path) : throw name.Error($"there is no file {path}"));
            if (table.Elements != 0 && table.Elements != array.Elements)
            {
                throw name.Error($"{path} is for {table.Elements} elements, but this array has {array.Elements}");
            }

            if (table.States != 0 && 1 << (bits ??= BitOperations.Log2((uint)table.States)) != table.States)
            {
                throw name.Error($"{path} has {table.States} states, but this array's {bits} bits give {1 << bits}");
            }
        }

        return array with
        {
            Spacing = field.Optional("spacing")?.Number(Quantise.FromQ16(Limits.MinSpacingQ16), Quantise.FromQ16(Limits.MaxSpacingQ16)) ?? array.Spacing,
            Bits = bits ?? array.Bits,
            Calibration = table,
        };
    }

    private static Region ReadBox(JsonField field, Region? byDefault)
    {
        Vec3 Corner(string key, Vec3? fallback) => field.Optional(key) is null && fallback is { } corner ? corner : field[key].Vector(Limits.MaxCoordinate);

        Vec3 min = Corner("min", byDefault?.Min), max = Corner("max", byDefault?.Max);
        return min.X <= max.X && min.Y <= max.Y && min.Z <= max.Z ? new Region(min, max) : throw field.Error($"min {min} must not exceed max {max} in x, y or z");
    }
}
