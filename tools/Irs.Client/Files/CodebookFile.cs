using System.Text.Json.Nodes;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Reads and writes codebook.json, whose keys and sizes only a site can explain.</summary>
public static class CodebookFile
{
    private const string Terminal = "terminal";

    // The largest panel's longest table alone has over a million states.
    private const int TimesTheUsualLimits = 4;

    // For a site that has an anchor called "terminal": no id has a space.
    private const string TerminalItself = "the terminal";

    private static readonly string[] Roles = [Words.Of(Role.BaseStation), Words.Of(Role.Surface), Terminal, TerminalItself];

    public static Codebook Read(string path, SitePlan site)
    {
        JsonField root = JsonFile.Read(path, TimesTheUsualLimits).Format(1, "slots", "arrays");
        JsonField arrays = root["arrays"];
        int slots = root["slots"].Whole(Limits.MinSlots, Limits.MaxSlots);
        var ids = new AnchorIds(site);
        var own = new JsonField?[site.Anchors.Count];
        foreach (JsonField entry in arrays.Members)
        {
            if (ids.Find(entry.Key) is { } link)
            {
                own[link] = own[link] is null ? entry : throw entry.Error("this anchor is given twice");
            }
            else if (!Roles.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            {
                throw entry.Error($"the site has no such anchor; {UserText.Suggest(entry.Key, site.Anchors.Select(anchor => anchor.Id).Union(Roles[..^1]))}");
            }
        }

        var tables = new Dictionary<JsonField, ArrayCodebook>();
        ArrayCodebook For(JsonField? entry, ArrayPlan array, string owner, string keys)
        {
            if (entry is null)
            {
                return array.Elements == 1
                    ? new ArrayCodebook(slots, 1, array.Calibration is null ? 1 : array.Bits, new byte[slots])
                    : throw arrays.Error($"there is no entry for {owner}; give one under {keys}");
            }

            ArrayCodebook table = tables[entry] = tables.GetValueOrDefault(entry) ?? ReadTable(entry, slots);
            return table.Elements != array.Elements ? throw entry["states"].Error($"has {table.Elements} states a slot, but {owner} has {ArrayReader.Size(array)} elements in the site")
                : array.Calibration is { States: > 0 and int states } && states != 1 << table.Bits ? throw entry["bits"].Error($"gives {1 << table.Bits} states, but the calibration of {owner} has {states}")
                : table;
        }

        return new Codebook(
            [.. site.Anchors.Select((anchor, link) => For(
                own[link] ?? arrays.Optional(Words.Of(anchor.Role)), anchor.Array, $"anchor {UserText.Quote(anchor.Id)}", $"its id or '{Words.Of(anchor.Role)}'"))],
            For(arrays.Optional(TerminalItself) ?? arrays.Optional(Terminal), site.Terminal, "the terminal", $"'{Terminal}'"));
    }

    /// <summary>Anchors of one role that all play the same codewords share one entry.</summary>
    public static void Write(string path, SitePlan site, Codebook codebook)
    {
        var ids = new AnchorIds(site);
        var arrays = new JsonObject();
        foreach (IGrouping<Role, int> links in Enumerable.Range(0, codebook.Links).GroupBy(link => site.Anchors[link].Role))
        {
            string role = Words.Of(links.Key);
            bool shared = links.All(link => codebook.Anchor(link).SameAs(codebook.Anchor(links.First()))) && ids.Find(role) is null;
            foreach (int link in shared ? links.Take(1) : links)
            {
                arrays[shared ? role : site.Anchors[link].Id] = Describe(codebook.Anchor(link));
            }
        }

        if (codebook.Terminal.Elements > 1 || Enumerable.Range(0, codebook.Slots).Any(slot => codebook.Terminal.State(slot, 0) != 0) || ids.Find(Terminal) is not null)
        {
            arrays[ids.Find(Terminal) is null ? Terminal : TerminalItself] = Describe(codebook.Terminal);
        }

        JsonFile.Write(path, new JsonObject { ["format"] = 1, ["slots"] = codebook.Slots, ["arrays"] = arrays });
    }

    private static ArrayCodebook ReadTable(JsonField entry, int slots)
    {
        int bits = entry.Allow("bits", "states")["bits"].Whole(1, Limits.MaxBits);
        IReadOnlyList<JsonField> rows = entry["states"].Items;
        if (rows.Count != slots)
        {
            bool transposed = rows.Count > 0 && rows[0].Items.Count == slots;
            throw entry["states"].Error($"has {UserText.Count(rows.Count, "row")}, but 'slots' is {slots}; each row is a slot{(transposed ? ", so this table may be transposed" : "")}");
        }

        int elements = rows[0].Items.Count;
        if (rows.FirstOrDefault(row => row.Items.Count != elements) is { } ragged)
        {
            throw ragged.Error($"has {ragged.Items.Count} states, but the first row has {elements}");
        }

        byte[] states = [.. rows.SelectMany(row => row.Items).Select(state => (byte)state.Whole(0, (1 << bits) - 1))];
        return entry["states"].Checked(() => new ArrayCodebook(slots, elements, bits, states));
    }

    private static JsonObject Describe(ArrayCodebook table)
    {
        JsonArray Row(int slot) => new([.. Enumerable.Range(0, table.Elements).Select(element => JsonValue.Create(table.State(slot, element)))]);

        return new JsonObject { ["bits"] = table.Bits, ["states"] = new JsonArray([.. Enumerable.Range(0, table.Slots).Select(Row)]) };
    }
}
