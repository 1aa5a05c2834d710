using System.Text;
using Irs.Client;
using Irs.IO;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>The frozen files of format 1: a surface "Tür" and a base station "mast", with four slots.</summary>
internal static class Sample
{
    public const int Slots = 4;

    public static SitePlan Site { get; } = SiteFile.Read(Path("site.json"));

    public static string Path(string name) => Repository.Source[$"tests/Irs.Tests/Samples/Format1/{name}"];

    public static string Text(string name) => File.ReadAllText(Path(name));

    /// <summary>What reads a file of the same kind as this sample.</summary>
    public static Func<string, object> ReaderOf(string name) => name switch
    {
        "site.json" => SiteFile.Read,
        "codebook.json" => path => CodebookFile.Read(path, Site),
        "calibration.json" => CalibrationFile.Read,
        "truth.csv" or "truth-angles.csv" => path => TruthFile.Read(path, Site),
        _ => path => ReadCapture(TextInput.Open(path), Site),
    };

    /// <summary>A sample's text with the first occurrence of one part replaced.</summary>
    public static string Changed(string name, string from, string to)
    {
        string text = Text(name);
        int at = text.IndexOf(from, StringComparison.Ordinal);
        Assert.True(at >= 0, $"{name} has no {from}");
        return text.Remove(at, from.Length).Insert(at, to);
    }

    public static (CapturedFrame[] Frames, List<string> Warnings) ReadCapture(string text, SitePlan? site = null) =>
        ReadCapture(new MemoryStream(Encoding.UTF8.GetBytes(text)), site);

    public static (CapturedFrame[] Frames, List<string> Warnings) ReadCapture(Stream stream, SitePlan? site = null) =>
        ReadCapture(new TextInput(stream, "capture.csv"), site ?? Site);

    public static void AssertSame(IEnumerable<CapturedFrame> expected, IEnumerable<CapturedFrame> actual)
    {
        Assert.Equal(expected.Select(frame => frame.Number), actual.Select(frame => frame.Number));
        Assert.Equal(expected.SelectMany(frame => frame.Samples.Links), actual.SelectMany(frame => frame.Samples.Links));
    }

    public static void AssertRefused(string message, Func<object> read) =>
        Assert.Contains(message, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    private static (CapturedFrame[] Frames, List<string> Warnings) ReadCapture(TextInput input, SitePlan site)
    {
        List<string> warnings = [];
        using var reader = new CaptureReader(input, site, Slots, warnings.Add);
        return ([.. reader.Frames()], warnings);
    }
}
