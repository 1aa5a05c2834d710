using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Irs.Client;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>A capture as people really save it gives the clean file's frames, and no warning.</summary>
public class CaptureDialectTests
{
    private static readonly string Clean = Sample.Text("capture.csv");

    private static readonly Dictionary<string, Func<string, string>> Dialects = new()
    {
        ["CRLF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace('\n', '\r'),
        ["doubled CR"] = text => text.Replace("\n", "\r\r\n"),
        ["no last line break"] = text => text.TrimEnd(),
        ["Ctrl-Z"] = text => text + "\u001A",
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["tabs and decimal commas"] = text => text.Replace(',', '\t').Replace('.', ','),
        ["quoted decimal commas"] = text => Rows(text, cells => cells.Select(cell => $"\"{cell.Replace('.', ',')}\"")),
        ["a separator hint"] = text => "sep=;\n" + text.Replace(',', ';'),
        ["lined up with spaces"] = text => Rows(text, cells => cells.Select(cell => cell.PadLeft(12))).Replace(",", ""),
        ["spaces round cells"] = text => text.Replace(",", " , "),
        ["upper case"] = text => text.ToUpperInvariant(),
        ["units in the header"] = text => text.Replace("frame,anchor,slot,i,q", "Frame #,Anchor,Slot,I (√mW),Q [√mW]"),
        ["a row of units"] = text => text.Replace("i,q\n", "i,q\n-,-,-,sqrt(mW),sqrt(mW)\n"),
        ["title rows"] = text => "\"Bench 2; I and Q by frame, anchor, slot\nI and Q by frame and slot\n\n,,,,\n" + text,
        ["a header as a comment"] = text => "# " + text + "# stopped by hand, 12:00\n",
        ["empty rows"] = text => text.Replace("\n", "\n\n,,,,\n"),
        ["reordered and further columns"] = text => Rows(text, cells => [cells[4], "\"a, b\"", cells[1], cells[3], cells[2], cells[0], ""]),
        ["rows in any order"] = text => string.Join('\n', text.TrimEnd().Split('\n').GroupBy(row => row.Split(',')[0]).SelectMany(rows => rows.Reverse())) + "\n",
        ["slots from 1"] = text => Regex.Replace(text, @"(?<=[rt],)\d", slot => $"{slot.Value[0] - '0' + 1}"),
        ["whole numbers as reals"] = text => Regex.Replace(text, @"^(\d),(\w+),(\d)", "$1.0,$2,$3.000000e+00", RegexOptions.Multiline),
        ["a typographic minus"] = text => text.Replace('-', '\u2212'),
        ["an accent apart from its letter"] = text => text.Replace("ü", "u\u0308"),
        ["a note of two lines"] = text => text.Replace("i,q", "i,q,note").Replace("-0.002", "-0.002,\"door\n\n1,\"\"open\"\"\""),
        ["joined files"] = text => text.Replace("1,,,,", "\uFEFFframe,anchor,slot,i,q\n1,,,,"),
    };

    public static TheoryData<string> DialectNames => [.. Dialects.Keys];

    [Theory]
    [MemberData(nameof(DialectNames))]
    public void Every_dialect_reads_like_the_clean_file(string dialect)
    {
        string text = Dialects[dialect](Clean);

        Assert.NotEqual(Clean, text, StringComparer.Ordinal);
        AssertClean(Sample.ReadCapture(text));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    [InlineData(850, false)]
    [InlineData(10000, false)]
    public void Every_encoding_reads_alike_even_a_byte_at_a_time(int codePage, bool withMark)
    {
        byte[] bytes = Encode((withMark ? "\uFEFF" : "") + Clean, codePage);

        AssertClean(Sample.ReadCapture(new MemoryStream(bytes)));
        AssertClean(Sample.ReadCapture(new Pipe(bytes.Chunk(1))));
    }

    [Theory]
    [InlineData("Стена", 1251)]
    [InlineData("Ściana", 1250)]
    [InlineData("表面", 932)]
    [InlineData("墙", 936)]
    public void The_site_tells_which_legacy_code_page_an_id_is_in(string id, int codePage)
    {
        SitePlan site = Sample.Site;

        AssertClean(Sample.ReadCapture(new MemoryStream(Encode(Clean.Replace("Tür", id), codePage)), site with { Anchors = [site.Anchors[0] with { Id = id }, site.Anchors[1]] }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-2)]
    [InlineData(1_700_000_000_000)]
    public void Frame_numbers_are_echoed_wherever_they_start(long first)
    {
        string text = Regex.Replace(Clean, @"^\d", frame => $"{first + long.Parse(frame.Value, CultureInfo.InvariantCulture)}", RegexOptions.Multiline);

        Assert.Equal([first, first + 1, first + 2], Sample.ReadCapture(text).Frames.Select(frame => frame.Number));
    }

    private static byte[] Encode(string text, int codePage) => (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage)).GetBytes(text);

    private static string Rows(string text, Func<string[], IEnumerable<string>> change) =>
        string.Concat(text.TrimEnd().Split('\n').Select(row => string.Join(',', change(row.Split(','))) + "\n"));

    private static void AssertClean((CapturedFrame[] Frames, List<string> Warnings) read)
    {
        Assert.Empty(read.Warnings);
        Sample.AssertSame(Sample.ReadCapture(Clean).Frames, read.Frames);
    }
}
