using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Irs.Client;
using Irs.Lab.Planning;
using Irs.Testbed.Trials;
using Json.Schema;

namespace Irs.Tests.Client;

/// <summary>Holds each schema to its reader: both are shown the same files, changed in one place at a time.</summary>
public sealed class SchemaTests : IDisposable
{
    private const string Nonsense = "zzzz zzzz";

    private static readonly string Schemas = Repository.Source["schemas"];

    private const string Panel = """
        { "frequencyHz": 5e9, "lineOfSight": 1, "nearField": true, "room": { "min": [0, 0, 0], "max": [4, 4, 3], "wallLossDb": 9 }, "terminal": { "elements": 1 },
          "anchors": [{ "id": "bs", "role": "bs", "position": [0, 2, 1], "axis": [0, 1, 0], "up": [0, 0, 1], "elements": [4, 2], "spacing": [0.5, 0.4] }] }
        """;

    private static readonly string[] Benches =
    [
        """
        { "format": 1, "method": "paper", "track": true, "workLimit": 5000000, "truth": "truth.csv", "samples": { "source": "adc", "powerOnly": true },
          "anchors": { "mast": { "serial": "COM5", "baud": 9600, "address": 1 } }, "terminal": { "tcp": 5025 },
          "timeouts": { "resendMs": 1, "giveUpMs": 2, "returnMs": 3 } }
        """,
        """
        { "trigger": { "periodMs": 20, "settleMs": 5 }, "samples": { "source": "adc" },
          "anchors": { "mast": { "tcp": 5025 }, "Tür": { "tcp": 5026 } }, "terminal": { "tcp": 5027 } }
        """,
        """{ "terminal": "virtual", "samples": { "source": "simulated", "seed": 2, "users": 3, "walk": true, "powerOnly": false } }""",
        """{ "samples": { "source": "capture", "file": "capture.csv" } }""",
        """{ "samples": { "source": "instrument", "tcp": "127.0.0.1:5025", "setup": ["*RST"], "query": "READ?", "answer": "dbm", "settleMs": 5, "timeoutMs": 9 } }""",
        """{ "samples": { "source": "program", "command": ["sdr"], "answer": "iq" } }""",
    ];

    private static readonly Dictionary<string, (Func<string, object> Read, string[] Examples)> Readers = new()
    {
        ["site"] = (SiteFile.Read, [Sample.Text("site.json"), Panel]),
        ["codebook"] = (path => CodebookFile.Read(path, Sample.Site), [Sample.Text("codebook.json")]),
        ["calibration"] = (CalibrationFile.Read, [Sample.Text("calibration.json")]),
        ["bench"] = (BenchFile.Read, [.. Benches.Select(bench => """{ "site": "site.json", "codebook": "codebook.json",""" + bench[1..])]),
    };

    private readonly TempFolder folder = new();

    public SchemaTests() => Array.ForEach(Directory.GetFiles(Sample.Path("")), path => File.Copy(path, folder[Path.GetFileName(path)]));

    public static TheoryData<string> Kinds => [.. Directory.GetFiles(Schemas).Select(path => Path.GetFileName(path).Split('.')[0])];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Schema_and_reader_know_the_same_keys_and_choices(string kind)
    {
        JsonObject[] rules = Rules(kind);
        string[] ListsOf(string fault, IEnumerable<JsonNode> files) => [.. files
            .Select(file => Regex.Match(Refusal(kind, file) ?? "", $"{fault}; expected one of: (.*)"))
            .Where(match => match.Success).Select(match => Sorted(match.Groups[1].Value.Split(", "))).Distinct().Order()];

        string[] keys = ListsOf("unknown key", Places(kind).Where(place => place() is JsonObject).Select(place => Changed(place, node => node[Nonsense] = 0)));
        string[] choices = ListsOf("is not known", Places(kind).Where(place => place() is JsonValue).Select(place => Changed(place, node => node.ReplaceWith(Nonsense))));

        Assert.Equal(keys, rules.Where(rule => rule["additionalProperties"] is JsonValue)
            .Select(rule => Sorted(rule["properties"]!.AsObject().Select(key => key.Key).Except(["$schema"]))).Distinct().Order());
        Assert.Empty(choices.Except(rules.Select(rule => Sorted(Choices(rule)))));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    [Trait("Speed", "Slow")]
    public void Schema_and_reader_need_the_same_keys_and_allow_the_same_values(string kind)
    {
        JsonSchema schema = Schema(kind);
        double[] bounds = [.. Rules(kind).SelectMany(rule => new[] { rule["minimum"], rule["maximum"] }).OfType<JsonNode>().Select(bound => (double)bound).Distinct()];
        object[] numbers = [1.5, Nonsense, .. bounds.SelectMany(bound => new[] { bound - 1, bound, bound + 1 }).Distinct()];
        object[] others = [true, Nonsense, .. Rules(kind).Where(rule => rule.GetPath().EndsWith(".source", StringComparison.Ordinal)).SelectMany(Choices)];

        // A schema sees neither other files nor how values bear on each other, so it answers only for some of the reader's refusals.
        void Compare(JsonNode file, string ownFault)
        {
            string? refusal = Refusal(kind, file);
            Assert.True(Accepts(schema, file) ? !Regex.IsMatch(refusal ?? "", ownFault) : refusal is not null, $"unlike the schema, the reader says {refusal ?? "nothing"} of {file.ToJsonString()}");
        }

        foreach (Func<JsonNode> place in Places(kind))
        {
            JsonNode original = place();
            if (original.Parent is null)
            {
                original["$schema"] = $"{kind}.schema.json";
                Assert.Equal((true, null), (Accepts(schema, original), Refusal(kind, original)));
                continue;
            }

            if (original.Parent is JsonObject)
            {
                Compare(Changed(place, node => node.Parent!.AsObject().Remove(node.GetPropertyName())), $"'{original.GetPropertyName()}' is missing");
            }

            // Readers also take a lone value for a list, as MATLAB writes it, which an editor should not offer.
            foreach (object value in original is JsonArray ? [true] : original.GetValueKind() == JsonValueKind.Number ? numbers : others)
            {
                // The range of a state depends on its array's bits.
                string ownFault = $"unknown key|{Regex.Escape(original.GetPath()[2..])}: (expected(?! a whole number from 0 to 3,)|.* is not known)";
                Compare(Changed(place, node => node.ReplaceWith(JsonSerializer.SerializeToNode(value))), ownFault);
            }
        }
    }

    [Fact]
    public void The_example_site_is_valid() => Assert.True(Accepts(Schema("site"), Parse(ExampleSites.Room)));

    private static string SchemaText(string kind) => File.ReadAllText(Path.Combine(Schemas, $"{kind}.schema.json"));

    private static JsonSchema Schema(string kind) => JsonSchema.FromText(SchemaText(kind));

    private static JsonObject[] Rules(string kind) => [.. Nodes(Parse(SchemaText(kind)), int.MaxValue).OfType<JsonObject>()];

    private static IEnumerable<string> Choices(JsonObject rule) => rule["enum"]?.AsArray().GetValues<string>() ?? [];

    private static bool Accepts(JsonSchema schema, JsonNode file) => schema.Evaluate(JsonSerializer.SerializeToElement(file)).IsValid;

    private static JsonNode Parse(string text) => JsonNode.Parse(text, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })!;

    private static string Sorted(IEnumerable<string> names) => string.Join(' ', names.Order());

    // Each place is a way to that value in a fresh copy of its example. A list's first item stands for them all.
    private static IEnumerable<Func<JsonNode>> Places(string kind) =>
        from example in Readers[kind].Examples
        from index in Enumerable.Range(0, Nodes(Parse(example), 1).Count())
        select (Func<JsonNode>)(() => Nodes(Parse(example), 1).ElementAt(index));

    private static JsonNode Changed(Func<JsonNode> place, Action<JsonNode> change)
    {
        JsonNode node = place(), root = node.Root;
        change(node);
        return root;
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node, int itemsOfAList) => (node switch
    {
        JsonObject members => members.Select(member => member.Value),
        JsonArray items => items.Take(itemsOfAList),
        _ => [],
    }).SelectMany(child => Nodes(child!, itemsOfAList)).Prepend(node);

    private string? Refusal(string kind, JsonNode file) =>
        Record.Exception(() => Readers[kind].Read(folder.Write("typed.json", file.ToJsonString()))) is { } error ? Assert.IsType<InputException>(error).Message : null;
}
