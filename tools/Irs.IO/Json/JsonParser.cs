using System.Text;
using System.Text.Json;

namespace Irs.IO;

/// <summary>Builds <see cref="JsonField"/>s that know their line, and puts syntax errors in plain words.</summary>
internal sealed class JsonParser(byte[] text, string file, int maxValues, int firstLine = 1)
{
    private readonly int top = firstLine;
    private int line = firstLine;
    private int counted;
    private int values;

    public JsonField Parse()
    {
        if (Ascii.Trim(text).GetOffsetAndLength(text.Length).Length == 0)
        {
            throw new InputException(file, null, "is empty");
        }

        var reader = new Utf8JsonReader(text, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            reader.Read();
            JsonField root = ReadValue(ref reader, null, null);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw new InputException(file, $"line {error.LineNumber + top}", $"not valid JSON: {Explain(error)}");
        }
        catch (InvalidOperationException)
        {
            throw new InputException(file, $"line {line}", "not valid JSON: a \\u escape is half of a character");
        }
    }

    private JsonField ReadValue(ref Utf8JsonReader reader, JsonField? parent, string? key)
    {
        int start = (int)reader.TokenStartIndex;
        line += text.AsSpan(counted, start - counted).Count((byte)'\n');
        counted = start;
        if (reader.CurrentDepth >= JsonFile.MaxDepth && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            throw new InputException(file, $"line {line}", $"is nested deeper than the limit of {JsonFile.MaxDepth} levels");
        }

        if (++values > maxValues)
        {
            throw new InputException(file, $"line {line}", $"holds more than the limit of {maxValues:N0} values");
        }

        string content = reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        var field = new JsonField(file, line, parent, key, reader.TokenType, content);
        if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
            {
                string? name = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString()!.Trim() : null;
                if (name is not null)
                {
                    reader.Read();
                }

                field.Add(ReadValue(ref reader, field, name));
            }
        }

        return field;
    }

    private string Explain(JsonException error)
    {
        int at = 0;
        for (long skipped = 0; skipped < error.LineNumber; skipped++)
        {
            at = Array.IndexOf(text, (byte)'\n', at) + 1;
        }

        at = (int)Math.Min(text.Length, at + (error.BytePositionInLine ?? 0));
        string rest = Encoding.UTF8.GetString(text, at, Math.Min(40, text.Length - at)).Split('\n')[0].TrimEnd();
        char before = at > 0 ? (char)text[at - 1] : ' ';
        return text.AsSpan(at).Trim(" \t\n"u8).IsEmpty ? "the file ends too soon; it was cut off, or a closing bracket is missing" : rest switch
        {
            _ when before == '\\' => "a backslash in text is written twice; in a path, / does as well",
            [] => "text runs past the end of the line; a closing quote is missing",
            ['\u201C' or '\u201D' or '\u201E' or '\u2018' or '\u2019' or '\'', ..] => "text goes in straight double quotes (\")",
            ['\u00A0', ..] => "there is a no-break space where a plain one belongs",
            ['#' or '%', ..] => "a comment starts with //",
            ['.', ..] => "a number starts with a digit, as in 0.5",
            [>= '0' and <= '9', ..] when before == ',' => "a number takes a decimal point, not a comma",
            ['"' or '{' or '[', ..] => $"a comma, a colon or a bracket is missing before {UserText.Quote(rest)}",
            _ => $"did not expect {UserText.Quote(rest)}",
        };
    }
}
