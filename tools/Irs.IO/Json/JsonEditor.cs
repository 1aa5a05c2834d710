using System.Text;
using System.Text.Json;

namespace Irs.IO;

/// <summary>
/// Changes values in a JSON text that has been read without fault, and keeps all else: comments, layout and the order of keys.
/// A place is written like "anchors/2/axis", in lower case.
/// </summary>
public sealed class JsonEditor
{
    private readonly byte[] text;
    private readonly Dictionary<string, (int Start, int End, string? Text)> places = [];
    private readonly List<(int Start, int End, string Json)> changes = [];

    public JsonEditor(string json)
    {
        text = Encoding.UTF8.GetBytes(json);
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        reader.Read();
        Note(ref reader, "");
    }

    public bool Has(string place) => places.ContainsKey(place);

    /// <summary>The text in quotes at a place; null for anything else.</summary>
    public string? TextAt(string place) => places.GetValueOrDefault(place).Text;

    /// <summary>Replaces a value, or adds its key after the last value of its object, which must have one.</summary>
    public void Set(string place, string json)
    {
        if (places.TryGetValue(place, out var old))
        {
            changes.Add((old.Start, old.End, json));
            return;
        }

        string parent = place[..(place.LastIndexOf('/') + 1)];
        int end = places.Where(other => other.Key.Length > parent.Length && other.Key.StartsWith(parent, StringComparison.Ordinal)).Max(other => other.Value.End);
        changes.Add((end, end, $", \"{place[parent.Length..]}\": {json}"));
    }

    public override string ToString()
    {
        var edited = new StringBuilder();
        int copied = 0;
        foreach ((int start, int end, string json) in changes.OrderBy(change => change.Start))
        {
            edited.Append(Encoding.UTF8.GetString(text, copied, start - copied)).Append(json);
            copied = end;
        }

        return edited.Append(Encoding.UTF8.GetString(text, copied, text.Length - copied)).ToString();
    }

    private void Note(ref Utf8JsonReader reader, string place)
    {
        (int start, string? content) = ((int)reader.TokenStartIndex, reader.TokenType == JsonTokenType.String ? reader.GetString() : null);
        if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            for (int index = 0; reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject); index++)
            {
                string? key = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString()!.Trim().ToLowerInvariant() : null;
                if (key is not null)
                {
                    reader.Read();
                }

                Note(ref reader, $"{place}/{key ?? $"{index}"}".TrimStart('/'));
            }
        }

        places[place] = (start, (int)reader.BytesConsumed, content);
    }
}
