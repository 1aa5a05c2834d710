using System.Text.Json.Nodes;
using Irs.Client;
using Irs.Core;

namespace Irs.Tests.Cli;

public sealed class CalibrateTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_of_voltages_gives_unwrapped_points_and_dac_codes()
    {
        WriteVaractor();
        folder.Write("sweeps/thru.s2p", "unread");
        folder.Write("sweeps/notes.txt", "unread");

        CliRun run = Calibrate("sweeps", "--frequency", "5.8e9", "--bits", "2", "--dac-full", "16", "--dac-bits", "12", "--out", folder["t.json"], "--json").Succeeded();

        JsonNode result = JsonNode.Parse(run.Output)!;
        Assert.Equal([0, 2, 4, 6, 8, 10, 12], Column(result, "points", "control"));
        Assert.Equal([100, 145, 190, 235, 280, 325, 370], Column(result, "points", "phaseDeg"));
        Assert.Equal([-2, -3, -4, -5, -6, -7, -8], Column(result, "points", "gainDb"));
        Assert.Contains("spans 270.0°, less than a full turn", run.Error, StringComparison.Ordinal);
        Assert.Contains("thru.s2p is left out", run.Error, StringComparison.Ordinal);

        // 0, 4, 8 and 12 V of 16 V, and powers of 1, 0.631, 0.398 and 0.251 about their mean of 0.570.
        Calibration table = CalibrationFile.Read(folder["t.json"]);
        Assert.Equal([0, 1024, 2048, 3072], Enumerable.Range(0, 4).Select(table.Control));
        Assert.Equal(0.25, table.StatePhase(1) / Math.Pow(2, 32), 6);
        Assert.Equal(2.44, table.StateGainDb(0) / 65536.0, 2);
    }

    [Fact]
    public void An_inverting_amplifier_never_takes_the_shifter_past_what_was_measured()
    {
        WriteVaractor();

        JsonNode result = Json("sweeps", "--frequency", "5.8e9", "--bits", "4", "--dac-zero", "32", "--dac-full", "0", "--dac-bits", "8");

        Assert.All(Column(result, "states", "word"), word => Assert.InRange(word, 160, 255));
        Assert.Equal(Column(result, "states", "word").Select(word => 32 - (word / 8)), Column(result, "states", "control"));
    }

    [Fact]
    public void An_unstated_dac_is_named_as_an_assumption_and_the_page_stands_beside_the_table()
    {
        WriteVaractor();

        CliRun run = Calibrate("sweeps", "--frequency", "5.8e9", "--bits", "3", "--out", folder["t.json"]).Succeeded();

        Assert.Contains("assume a 16-bit DAC from 0 V to 12 V", run.Error, StringComparison.Ordinal);
        Assert.Contains("270.0°", run.Output, StringComparison.Ordinal);
        Assert.Equal(3, File.ReadAllText(folder["t.html"]).Split("<svg").Length - 1);
    }

    [Fact]
    public void Words_are_picked_from_steps_that_go_backwards_and_past_a_turn()
    {
        folder.Write("a.csv", "word,phase\n0,0\n1,92\n2,70\n3,181\n4,200\n5,268\n6,330\n7,372\n");

        JsonNode result = Json("a.csv", "--bits", "2");

        Assert.Equal([0, 1, 3, 5], Column(result, "states", "word").Order());
        Assert.Equal(372, (double)result["spanDeg"]!);
        Assert.Equal(Math.Sqrt((400 + 400 + 3600) / 4.0), (double)result["rmsBeforeDeg"]!, 5);
        Assert.Equal(Math.Sqrt((4 + 1 + 4) / 4.0), (double)result["rmsAfterDeg"]!, 5);
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Fact]
    public void A_falling_phase_gets_falling_words()
    {
        folder.Write("a.csv", "state,phase\n0,0\n1,-90\n2,180\n3,90\n");

        JsonNode result = Json("a.csv", "--bits", "2");

        Assert.Equal([0, 3, 2, 1], Column(result, "states", "word"));
        Assert.Equal(0, (double)result["rmsBeforeDeg"]!);
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("state,phase,gain\n0,10,-1.5\n3,100,-2\n")]
    [InlineData("Phase against state, board 2\n\n Gain (dB) ; PHASE [°] ; State\n-2;100;3\n;;\n-1,5;10;0\n")]
    [InlineData("Code\tDesired phase\tMeasured phase\tInsertion loss\n0x00\t0\t10\t1.5\n0x03\t90\t100\t2\n")]
    [InlineData("Binary word,phase_rad,S21 dB\n00,0.17453292519943,-1.5\n11,1.7453292519943,-2\n")]
    [InlineData("Phase state,Phase,gainDb\n0,10,-1.5\n3,99,-1\n3,101,-3\n")]
    [InlineData("a,b,c,state\n0,10,-1.5,7\n3,100,-2,8\n", "--control-column", "A", "--phase-column", "b", "--gain-column", "c")]
    public void A_table_reads_alike_however_it_is_laid_out(string text, params string[] flags)
    {
        folder.Write("a.csv", text);

        Assert.Equal(
            """[{"control":0,"phaseDeg":10,"gainDb":-1.5},{"control":3,"phaseDeg":100,"gainDb":-2}]""",
            Json("a.csv", ["--bits", "1", .. flags])["points"]!.ToJsonString());
    }

    [Theory]
    [InlineData("state,phase a,phase b\n0,1,2\n", "could be 'phase a' or 'phase b'; choose with --phase-column")]
    [InlineData("x,y,phase\n0,1,2\n", "name it with --control-column")]
    [InlineData("0,1\n1,90\n", "no header row")]
    [InlineData("state,phase\n", "expected a row of numbers")]
    [InlineData("state,phase\n0,0\n1,NaN\n", "line 3, column 'phase': expected a number")]
    [InlineData("state,phase\n0,0\n70000,90\n", "more than 16 bits")]
    [InlineData("state,phase\n0,0\n", "one point makes no table")]
    [InlineData("state,phase\n0,0\n1,90\n", "is 'phase' meant", "--phase-column", "phaze")]
    [InlineData("volts,phase\n5,0\n6,90\n", "cannot step through the measured 5 to 6 V", "--dac-full", "3.3")]
    public void A_table_is_refused_for_its_cause_and_nothing_is_written(string text, string cause, params string[] flags)
    {
        folder.Write("a.csv", text);

        Calibrate("a.csv", ["--bits", "1", "--out", folder["t.json"], .. flags]).Refused("a.csv", cause);

        Assert.Equal([folder["a.csv"]], Directory.GetFiles(folder.Path));
    }

    [Theory]
    [InlineData("state,phase\n1,0\n2,90\n3,180\n4,270\n", "counted from 1")]
    [InlineData("state,phase\n0,0\n0,40\n1,180\n", "differ by up to 40.0°")]
    [InlineData("volts,phase\n0,0\n1,120\n", "measure more voltages")]
    [InlineData("volts,phase\n0,0\n10,80\n", "reaches only 40.0°", "--dac-full", "5")]
    public void A_doubtful_table_gets_a_warning(string text, string warning, params string[] flags)
    {
        folder.Write("a.csv", text);

        Assert.Contains(warning, Calibrate("a.csv", ["--bits", "1", "--json", .. flags]).Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void One_file_is_one_point_and_its_only_frequency_needs_no_flag()
    {
        folder.Write("cell.s1p", "# GHz S DB\n28 -1 45\n");

        Assert.Equal("""[{"control":0,"phaseDeg":45,"gainDb":-1}]""", Json("cell.s1p", "--bits", "1")["points"]!.ToJsonString());
    }

    [Fact]
    public void A_folder_is_refused_for_its_cause()
    {
        Calibrate("", "--bits", "2").Refused("holds no Touchstone file");
        WriteVaractor();
        Calibrate("sweeps", "--bits", "2").Refused("V0.s2p", "5 GHz to 6 GHz; choose a frequency");
        Calibrate("sweeps", "--bits", "2", "--frequency", "5.8").Refused("5.8 Hz is outside the sweep");
        Calibrate("sweeps", "--frequency", "5.8e9").Refused("--bits");
        File.Copy(folder["sweeps/V2.s2p"], folder["sweeps/V2.0.s2p"]);
        Calibrate("sweeps", "--bits", "2", "--frequency", "5.8e9").Refused("'V2.0.s2p' and 'V2.s2p' are both");
    }

    [Fact]
    public void The_measurements_are_never_overwritten() =>
        Calibrate("a.csv", "--bits", "1", "--out", folder.Write("a.csv", "state,phase\n0,0\n1,180\n")).Refused("would replace the measurements");

    [Fact]
    public void New_states_keep_the_elements_that_the_table_had()
    {
        folder.Write("a.csv", "state,phase\n0,0\n5,180\n");
        folder.Write("t.json", """{"format":1,"elements":{"phaseDeg":[0,90,45],"gainDb":[0,-1,0]}}""");

        Calibrate("a.csv", "--bits", "1", "--out", folder["t.json"]).Succeeded();

        Calibration table = CalibrationFile.Read(folder["t.json"]);
        Assert.Equal((5, Q.QuarterTurn, -Q.One16), (table.Control(1), table.ElementPhase(1), table.ElementGainDb(1)));
    }

    private static double[] Column(JsonNode result, string list, string key) => [.. result[list]!.AsArray().Select(item => (double)item![key]!)];

    private CliRun Calibrate(string name, params string[] flags) => CliRun.Of(["calibrate", folder[name], .. flags]);

    private JsonNode Json(string name, params string[] flags) => JsonNode.Parse(Calibrate(name, [.. flags, "--json"]).Succeeded().Output)!;

    // At 5.8 GHz: 100° and -2 dB at 0 V, then 22.5° and -0.5 dB a volt.
    private void WriteVaractor()
    {
        for (int volts = 0; volts <= 12; volts += 2)
        {
            (double phase, double gain) = (100 + (22.5 * volts), -2 - (volts / 2.0));
            folder.Write($"sweeps/V{volts}.s2p", $"# GHz S DB R 50\n5 -20 0 {gain} {phase + 40} -50 0 -20 0\n6 -20 0 {gain} {phase - 10} -50 0 -20 0\n");
        }
    }
}
