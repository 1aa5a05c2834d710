using System.Numerics;
using System.Runtime.CompilerServices;
using Irs.Client;
using Irs.IO;

namespace Irs.Tests.Client;

public class CaptureFaultTests
{
    private const string Header = "frame,anchor,slot,i,q\n";
    private const string Row = "0,Tür,1,-0.0005,0.00075\n";

    [Theory]
    [InlineData("", "slot 1 is missing")]
    [InlineData(Row + Row, "slot 1 is given twice")]
    [InlineData("0,Tür,1,NaN,0\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,0,-Inf\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,1e999,0\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,9.91e37,0\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,#DIV/0!,0\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,,\n", "slot 1 has no finite value")]
    [InlineData("0,Tür,1,0.5\n", "slot 1 has no finite value")]
    public void A_damaged_sample_costs_its_link_in_that_frame_and_no_more(string row, string fault)
    {
        CapturedFrame[] expected = Sample.ReadCapture(Sample.Text("capture.csv")).Frames;
        expected[0] = expected[0] with { Samples = expected[0].Samples with { Links = [null, expected[0].Samples.Links[1]] } };

        (CapturedFrame[] frames, List<string> warnings) = Sample.ReadCapture(Sample.Changed("capture.csv", Row, row));

        Sample.AssertSame(expected, frames);
        Assert.Contains($"capture.csv, frame 0 (from line 2), anchor 'Tür': {fault}", Assert.Single(warnings));
    }

    [Fact]
    public void A_first_frame_without_its_first_slot_does_not_pass_for_slots_from_1()
    {
        (CapturedFrame[] frames, List<string> warnings) = Sample.ReadCapture(Header + Frame(0)[(Frame(0).IndexOf('\n') + 1)..] + Frame(1));

        Assert.Equal([false, true], frames.Select(frame => frame.Samples.Links[1] is not null));
        Assert.Contains("slot 0 is missing", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("1.25E-05")]
    [InlineData("-0.0125")]
    public void A_cut_at_any_byte_of_the_last_frame_is_reported_and_never_read_as_a_sample(string value)
    {
        string whole = Header + Frame(10, value) + Frame(11, value) + Frame(12, value), last = Frame(13, value);
        for (int kept = 1; kept < last.Length - 1; kept++)
        {
            (CapturedFrame[] frames, List<string> warnings) = Sample.ReadCapture(whole + last[..kept]);

            Sample.AssertSame(Sample.ReadCapture(whole).Frames, frames.Where(frame => frame.Samples.Links[1] is not null));
            Assert.Contains("cut off", warnings[^1]);
        }
    }

    [Fact]
    public void A_lost_exponent_is_noticed_where_numbers_have_no_fixed_width()
    {
        string text = Header + Frame(0, "0.00125") + Frame(1, "2.5E-05") + Frame(2, "1.2345E-05");

        Assert.Contains("cut off", Sample.ReadCapture(text[..^"E-05\n".Length]).Warnings[^1]);
    }

    [Fact]
    public void A_cut_between_two_links_is_reported()
    {
        string text = Header + Frame(0) + Frame(0).Replace("mast", "Tür") + Frame(1);

        Assert.Contains("the last frame, 1, may have been cut off", Assert.Single(Sample.ReadCapture(text).Warnings));
    }

    [Fact]
    public void Only_the_very_last_row_can_be_taken_for_cut()
    {
        (CapturedFrame[] frames, List<string> warnings) = Sample.ReadCapture(Header + "0,mast,0,1,\n0,mast,1,1,1\n0,mast,2,1,1\n0,mast,3,1,1\n" + Frame(1, "1").TrimEnd());

        Assert.Equal([1 + Complex.ImaginaryOne], frames[1].Samples.Links[1]!.Distinct());
        Assert.Contains("no finite value", Assert.Single(warnings));
    }

    [Fact]
    public void A_flood_of_warnings_ends_in_a_count()
    {
        List<string> warnings = Sample.ReadCapture(Header + string.Concat(Enumerable.Range(0, 50).Select(frame => Frame(frame, "NaN")))).Warnings;

        Assert.Equal(CaptureReader.MaxWarnings + 1, warnings.Count);
        Assert.Contains("50 links were left out", warnings[^1]);
    }

    [Theory]
    [InlineData("0,Tür,1,", "0,Tur,1,", "line 3, column 'anchor': the site has no anchor 'Tur'; did you mean 'Tür'?")]
    [InlineData("0,Tür,1,", "0,Tür,9,", "line 3, column 'slot': there is no slot 9; the codebook has 4 slots")]
    [InlineData("0,Tür,1,", "0,Tür,4,", "both slot 0 and slot 4")]
    [InlineData("0,Tür,1,", "0.5,Tür,1,", "line 3, column 'frame': expected a whole number, found '0.5'")]
    [InlineData("0,Tür,1,", "0,\"Tür,1,", "line 3: a quote is opened here and never closed")]
    [InlineData("-0.0005", "low", "line 3, column 'i': expected a number, found 'low'")]
    [InlineData("-0.0005", "-0,0005", "line 3: has 6 cells under 5 columns; if the numbers have decimal commas")]
    [InlineData("-0.0005", "\"1,234\"", "'1,234' could have a decimal mark or a thousands separator")]
    [InlineData("2,mast,0", "0,mast,0", "line 11: frame 0 comes again after frame 1")]
    [InlineData("anchor", "ancor", "line 1: there is no column 'anchor'; is 'ancor' meant to be it?")]
    [InlineData("i,q", "i,quad", "there is no column 'q'")]
    [InlineData("i,q", "a,b", "cannot tell which columns hold the samples")]
    [InlineData("i,q", "i,q,I", "columns 4 and 6 are both 'i'")]
    [InlineData(Header, "", "has no header row")]
    public void A_fault_that_leaves_the_meaning_in_doubt_is_refused_by_place_and_cause(string from, string to, string message) =>
        Sample.AssertRefused(message, () => Sample.ReadCapture(Sample.Changed("capture.csv", from, to)));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Header, "has a header, but no samples")]
    [InlineData("PK\u0003\u0004....", "is a workbook or a zip archive; save it as CSV")]
    [InlineData("\u007FELF\0\0\u0001", "is not a text file")]
    [InlineData("frame;anchor;slot;i;q\n0;mast;0;1,234;0.5\n", "'1,234' could have a decimal mark or a thousands separator")]
    public void What_is_not_a_capture_is_refused(string text, string message) => Sample.AssertRefused(message, () => Sample.ReadCapture(text));

    [Fact]
    public void A_capture_of_fewer_slots_than_the_codebook_is_refused_before_any_fix()
    {
        using var reader = new CaptureReader(new TextInput(Endless(Header, frame => Frame(frame)), "pipe"), Sample.Site, 8, Assert.Fail);

        Sample.AssertRefused("has only slots 0 to 3 of a frame, but the codebook has 8 slots", () => reader.Frames().First());
    }

    [Theory]
    [InlineData("", "title ", "line 1: is longer than the limit of 64 KB")]
    [InlineData("", "title\n", "has no header row")]
    [InlineData(Header + Row, "0000", "line 3: is longer than the limit of 64 KB")]
    [InlineData(Header + "0,\"mast", Row, "line 2: is longer than the limit of 64 KB a row, or a quote is not closed")]
    public void Endless_input_is_refused_at_the_limit(string start, string repeated, string message)
    {
        Pipe pipe = Endless(start, _ => string.Concat(Enumerable.Repeat(repeated, 100)));

        Sample.AssertRefused(message, () => Sample.ReadCapture(pipe));
        Assert.InRange(pipe.BytesTaken, 1, 300_000);
    }

    [Fact]
    public void A_frame_is_handed_on_as_soon_as_the_next_begins_and_is_not_kept()
    {
        Pipe pipe = Endless(Header, frame => $"{Frame(frame)}{frame + 1},,,,\n");
        using var reader = new CaptureReader(new TextInput(pipe, "pipe"), Sample.Site, Sample.Slots, Assert.Fail);
        using IEnumerator<CapturedFrame> frames = reader.Frames().GetEnumerator();

        WeakReference<Complex[]> first = NextSamples(frames);
        Assert.Equal((Header + Frame(0) + "1,,,,\n").Length, pipe.BytesTaken);

        NextSamples(frames);
        GC.Collect();
        Assert.False(first.TryGetTarget(out _));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference<Complex[]> NextSamples(IEnumerator<CapturedFrame> frames)
    {
        Assert.True(frames.MoveNext());
        return new(frames.Current.Samples.Links[1]!);
    }

    private static Pipe Endless(string start, Func<int, string> piece) =>
        Pipe.Of(Enumerable.Range(0, int.MaxValue).Select(piece).Prepend(start).Where(text => text.Length > 0));

    private static string Frame(int frame, string value = "0.5") => string.Concat(Enumerable.Range(0, Sample.Slots).Select(slot => $"{frame},mast,{slot},{value},{value}\n"));
}
