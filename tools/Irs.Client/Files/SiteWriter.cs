using System.Text.Json.Nodes;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Writes a site with every key spelt out, and a file beside it for each calibration that its arrays use.</summary>
internal sealed class SiteWriter(string path)
{
    private const int LongestPlainId = 32;

    private readonly Dictionary<Calibration, string> tables = [];

    public void Write(SitePlan site)
    {
        JsonObject terminal = WithArray(WithBox([], site.TerminalRegion), site.Terminal, Words.Of(Role.Terminal));
        (string Key, JsonNode? Value)[] members =
        [
            ("format", 1),
            ("frequencyHz", site.FrequencyHz),
            ("txPowerDbm", site.TxPowerDbm),
            ("noiseDbm", site.NoiseDbm),
            ("reflectionLossDb", site.ReflectionLossDb),
            ("lineOfSight", site.LineOfSight),
            ("nearField", site.NearField),
            ("room", site.Room is null ? null : Room(site)),
            ("terminal", terminal),
            ("anchors", new JsonArray([.. site.Anchors.Select(Describe)])),
        ];
        JsonFile.Write(path, new JsonObject(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value))));
    }

    private static JsonArray Triple(Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    private static JsonObject Room(SitePlan site)
    {
        JsonObject room = WithBox([], site.Room);
        if (site.WallLossDb is { } loss)
        {
            room["wallLossDb"] = loss;
        }

        return room;
    }

    private static JsonObject WithBox(JsonObject node, Region? box)
    {
        if (box is not null)
        {
            (node["min"], node["max"]) = (Triple(box.Min), Triple(box.Max));
        }

        return node;
    }

    private JsonObject Describe(AnchorPlan anchor, int link)
    {
        var node = new JsonObject { ["id"] = anchor.Id, ["role"] = Words.Of(anchor.Role), ["position"] = Triple(anchor.Position), ["axis"] = Triple(anchor.Axis) };
        if (anchor.Up is { } up)
        {
            node["up"] = Triple(up);
        }

        // An id may hold anything, so only a plain one goes into a file's name. The dot keeps the numbered names apart from those.
        bool plain = anchor.Id.Length <= LongestPlainId && anchor.Id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            && !AnchorIds.AreSame(anchor.Id, Words.Of(Role.Terminal));
        return WithArray(node, anchor.Array, plain ? anchor.Id : $"anchor.{link}");
    }

    private JsonObject WithArray(JsonObject node, ArrayPlan array, string name)
    {
        node["elements"] = array.IsPlanar ? new JsonArray(array.Columns, array.Rows) : array.Elements;
        node["spacing"] = array.IsPlanar ? new JsonArray(array.Spacing, array.RowSpacing) : array.Spacing;
        node["bits"] = array.Bits;
        if (array.Calibration is { } table)
        {
            if (tables.TryAdd(table, $"{Path.GetFileNameWithoutExtension(path)}.{name}.calibration.json"))
            {
                CalibrationFile.Write(Path.Combine(Path.GetDirectoryName(path) ?? "", tables[table]), table);
            }

            node["calibration"] = tables[table];
        }

        return node;
    }
}
