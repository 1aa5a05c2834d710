using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Irs.IO;

/// <summary>Reads the JSON that people type (comments, trailing commas, any encoding), and writes JSON that they can read.</summary>
public static partial class JsonFile
{
    public const int MaxMegabytes = 16;
    public const int MaxDepth = 16;
    public const int MaxValues = 1_000_000;

    private const int MaxLineLength = 64 * 1024;

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A kind of file that holds large tables may have a multiple of the usual size and values.</summary>
    public static JsonField Read(string path, int timesTheLimits = 1) => Parse(TextInput.ReadAll(path, timesTheLimits * MaxMegabytes), path, timesTheLimits * MaxValues);

    /// <summary>The file's name is for messages, and for the paths inside it.</summary>
    public static JsonField Parse(string text, string file, int maxValues = MaxValues) => new JsonParser(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n")), file, maxValues).Parse();

    /// <summary>The values of a file that has one on each line.</summary>
    public static IEnumerable<JsonField> ReadLines(string path)
    {
        using TextInput input = TextInput.Open(path);
        var line = new char[MaxLineLength];
        for (int number = 1; input.ReadLine(line) is { } length; number++)
        {
            if (length == line.Length)
            {
                throw new InputException(path, $"line {number}", $"is longer than the limit of {MaxLineLength / 1024} KB");
            }

            if (!line.AsSpan(0, length).IsWhiteSpace())
            {
                yield return new JsonParser(Encoding.UTF8.GetBytes(line, 0, length), path, MaxValues, number).Parse();
            }
        }
    }

    public static void Write(string path, JsonNode root) => SafeFile.Write(path, Format(root));

    /// <summary>Indented, with each list of numbers on one line.</summary>
    public static string Format(JsonNode root) =>
        NumberList().Replace(root.ToJsonString(Readable), list => $"[{string.Join(", ", list.Groups[1].Captures)}]") + "\n";

    // A string cannot hold a raw line break, so this never matches inside one.
    [GeneratedRegex(@"\[\n(?: *([-+.\dE]+),?\n)+ *\]")]
    private static partial Regex NumberList();
}
