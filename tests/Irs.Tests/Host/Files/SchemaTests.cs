using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Irs.Host.Files;
using Irs.Host.Firmware;
using Json.Schema;

namespace Irs.Tests.Host.Files;

/// <summary>Holds each schema to its reader: both are shown the same file, changed in one place at a time.</summary>
public sealed class SchemaTests : IDisposable
{
    private static readonly string Schemas = Checkout.Find(AppContext.BaseDirectory)["schemas"];

    private static readonly double[] Probes =
        [-12_001, -12_000, -201, -200, -61, -60, -1, 0, 0.06, 0.0625, 1, 1.5, 3, 4, 4.1, 8, 9, 60, 61, 64, 65, 200, 201, 255, 256, 257, 12_000, 12_001, 999_999, 1e6, 1e13, 2e13];

    private static readonly Dictionary<string, Func<string, object>> Readers = new()
    {
        ["site"] = SiteFile.Read,
        ["codebook"] = path => CodebookFile.Read(path, Sample.Site),
        ["calibration"] = CalibrationFile.Read,
    };

    private readonly TempFolder folder = new();

    public SchemaTests() => folder.Write("calibration.json", Sample.Text("calibration.json"));

    public static TheoryData<string> Kinds => [.. Directory.GetFiles(Schemas).Select(path => Path.GetFileName(path).Split('.')[0])];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Schema_and_reader_know_the_same_keys(string kind)
    {
        JsonNode sample = Parse(Sample.Text($"{kind}.json")), schema = Parse(SchemaText(kind));
        HashSet<string> known = [];
        foreach (JsonObject part in Nodes(sample).OfType<JsonObject>().ToArray())
        {
            part["zzzzzzzz"] = 0;
            known.Add(KeyList(Regex.Match(Refusal(kind, sample)!, "unknown key; expected one of: (.*)").Groups[1].Value.Split(", ")));
            part.Remove("zzzzzzzz");
        }

        IEnumerable<string> described = Nodes(schema).OfType<JsonObject>()
            .Where(part => part["additionalProperties"]?.GetValueKind() == JsonValueKind.False)
            .Select(part => KeyList(part["properties"]!.AsObject().Select(key => key.Key).Except(["$schema"])));
        Assert.Equal(known.Except([""]).Order(), described.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Schema_and_reader_need_the_same_keys_and_allow_the_same_values(string kind)
    {
        JsonNode sample = Parse(Sample.Text($"{kind}.json"));
        JsonSchema schema = Schema(kind);
        sample["$schema"] = $"{kind}.schema.json";
        Assert.True(Accepts(schema, sample));
        Assert.Null(Refusal(kind, sample));

        // A schema sees one value at a time, so it answers only for what the reader refuses at that very place.
        void Compare(string change, string ownFault)
        {
            string? refusal = Refusal(kind, sample);
            Assert.True(Accepts(schema, sample) ? !Regex.IsMatch(refusal ?? "", ownFault) : refusal is not null, $"{change}: the reader says {refusal ?? "nothing"}, unlike the schema");
        }

        // One item stands for its list. A copy's paths lead to the same places.
        foreach (string path in Nodes(sample).Skip(1).Where(node => node.Parent is JsonObject || node.GetElementIndex() == 0).Select(node => node.GetPath()).Where(path => !path.Contains('\'')).ToArray())
        {
            JsonNode original = sample.DeepClone();
            JsonNode At() => Nodes(sample = original.DeepClone()).First(node => node.GetPath() == path);

            if (At() is { Parent: JsonObject parent } member && member.GetPropertyName() is var key)
            {
                parent.Remove(key);
                Compare($"without {path}", $"'{key}' is missing");
            }

            JsonValue[] values = At().GetValueKind() == JsonValueKind.Number ? [.. Probes.Select(probe => JsonValue.Create(probe))] : [];
            foreach (JsonValue value in values.Append(JsonValue.Create("two words")).Append(JsonValue.Create(true)))
            {
                At().ReplaceWith(value);
                Compare($"{path} = {value}", Regex.Escape(path[2..]) + ": (expected(?! a whole number from 0 to 3,)|.* is not known)");
            }

            sample = original;
        }
    }

    [Fact]
    public void The_example_site_is_valid() => Assert.True(Accepts(Schema("site"), Parse(SiteFile.Example())));

    private static string SchemaText(string kind) => File.ReadAllText(Path.Combine(Schemas, $"{kind}.schema.json"));

    private static JsonSchema Schema(string kind) => JsonSchema.FromText(SchemaText(kind));

    private static bool Accepts(JsonSchema schema, JsonNode file) => schema.Evaluate(JsonSerializer.SerializeToElement(file)).IsValid;

    private static JsonNode Parse(string text) => JsonNode.Parse(text, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })!;

    private static string KeyList(IEnumerable<string> keys) => string.Join(' ', keys.Order());

    private static IEnumerable<JsonNode> Nodes(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Nodes(member.Value)).Prepend(node),
        JsonArray items => items.SelectMany(Nodes).Prepend(node),
        _ => node is null ? [] : [node],
    };

    private string? Refusal(string kind, JsonNode file) =>
        Record.Exception(() => Readers[kind](folder.Write("typed.json", file.ToJsonString()))) is { } error ? Assert.IsType<InputException>(error).Message : null;
}
