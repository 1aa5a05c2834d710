using System.Numerics;
using System.Text;
using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Cli;

namespace Irs.Tests.Client;

public sealed class CaptureSampleTests
{
    private static readonly Complex[] Samples = [new(0.1, 0), new(0, 0.01), new(-0.1, 0), new(0, -0.001)];

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("real,imag", "0.1,0|0,0.01|-0.1,0|0,-0.001")]
    [InlineData("Im(S21),Re(S21)", "0,0.1|0.01,0|0,-0.1|-0.001,0")]
    [InlineData("rx_i,rx_q", "0.1,0|0,0.01|-0.1,0|0,-0.001")]
    [InlineData("In-phase,Quadrature", "0.1,0|0,0.01|-0.1,0|0,-0.001")]
    [InlineData("sample", "0.1|0+0.01i|-0.1 + 0i|-0-1e-03i")]
    [InlineData("iq", "(0.1+0j)|0.01j| (-1.0e-01+0.0e+00j)|(0+-0.001j)")]
    [InlineData("y", "\"(0.1,0)\"|\"(0,0.01)\"|\"(-0.1,0)\"|\"(0,-0.001)\"")]
    [InlineData("power_dbm,phase_deg", "-20,0|-40,90|-20,180|-60,-90")]
    [InlineData("S21(DB),S21(DEG)", "-20,0|-40,90|-20,180|-60,270")]
    [InlineData("Power (W),phaseRad", "1e-5,0|1e-7,1.5707963268|1e-5,3.1415926536|1e-9,-1.5707963268")]
    [InlineData("level,angle\n,,,dBm,deg", "-20,0|-40,90|-20,180|-60,-90")]
    [InlineData("power_dbm,angle_deg", "-20,0|-40,90|-20,180|-60,-90", "'angle_deg' is read as the samples' phase")]
    [InlineData("rssi,phase", "-20,0|-40,90|-20,180|-60,-90", "read as dBm", "in degrees")]
    [InlineData("magnitude,phase", "0.1,0|0.01,1.5707963268|0.1,3.1415926536|0.001,-1.5707963268", "a linear amplitude", "in radians")]
    [InlineData("i,q,power_dbm,time", "0.1,0,1,1|0,0.01,1,1|-0.1,0,1,1|0,-0.001,1,1", "not from 'power_dbm';")]
    public void Samples_read_alike_in_every_form(string header, string rows, params string[] said)
    {
        Assert.All(Samples.Zip(Read(header, rows).Samples.Links[1]!), pair => Assert.Equal(0, (pair.First - pair.Second).Magnitude, 1e-9));
        Assert.Equal(said.Length, warnings.Count);
        Assert.All(said.Zip(warnings), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("power_dbm,angle_deg", "-20,30|-40,30|-20,30|-60,30", "not from 'angle_deg'")]
    [InlineData("power_dbm,beam_angle_deg", "-20,-30|-40,-10|-20,10|-60,30", "not from 'beam_angle_deg'")]
    [InlineData("power_dbm,Az (deg)", "-20,-30|-40,-10|-20,10|-60,30", "not from 'Az (deg)'")]
    [InlineData("power_dbm,theta", "-20,-30|-40,-10|-20,10|-60,30", "not from 'theta'")]
    [InlineData("power_dbm,phase_deg", "-20,|-40,|-20,|-60,", "not from 'phase_deg'")]
    [InlineData("tx_power_dbm,rx_power_mW", "10,0.01|10,1e-4|10,0.01|10,1e-6", "not from 'tx_power_dbm'")]
    public void A_column_that_holds_no_samples_is_left_out_aloud(string header, string rows, string said)
    {
        CapturedFrame frame = Read(header, rows);

        Assert.Equal(SampleKind.PowerOnly, frame.Samples.Kind);
        Assert.All(Samples.Zip(frame.Samples.Links[1]!), pair => Assert.Equal(pair.First.Magnitude, pair.Second.Real, 1e-9));
        Assert.Contains(said, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("power", "40|30|20|10", "could be in dBm or a linear power")]
    [InlineData("power_w", "-40|-30|-20|-10", "--level-unit dbm")]
    [InlineData("ch1_db,ch2_db", "-1,-2|-1,-2|-1,-2|-1,-2", "could be 'ch1_db' or 'ch2_db'; choose with --columns")]
    [InlineData("sample", "1+2i|1+2i|1+2k|1+2i", "line 4, column 'sample': expected a complex number")]
    public void What_could_be_two_things_is_refused(string header, string rows, string cause) => Sample.AssertRefused(cause, () => Read(header, rows));

    [Fact]
    public void Options_settle_the_columns_the_units_and_the_sign()
    {
        var options = new CaptureOptions { Columns = ["b", "a"], LevelUnit = LevelUnit.Mw, PhaseUnit = PhaseUnit.Degrees, Conjugate = true };

        CapturedFrame frame = Read("a,b", "0,0.01|-90,1e-4|180,0.01|90,1e-6", options);

        Assert.All(Samples.Zip(frame.Samples.Links[1]!), pair => Assert.Equal(0, (pair.First - pair.Second).Magnitude, 1e-9));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_conjugated_capture_is_named_and_a_flag_gives_the_clean_fixes()
    {
        using var folder = new TempFolder();
        CliRun.Of("simulate", "--frames", "3", "--users", "0", "--out", folder.Path).Succeeded();
        string swapped = folder.Write("swapped.csv", File.ReadAllText(folder["capture.csv"]).Replace(",i,q", ",q,i", StringComparison.Ordinal));
        CliRun Estimate(string capture, params string[] flags) => CliRun.Of(["estimate", capture, "--site", folder["site.json"], "--codebook", folder["codebook.json"], .. flags]).Succeeded();

        Assert.Contains("pass --conjugate", Estimate(swapped).Error, StringComparison.Ordinal);
        Assert.Contains("leave out --conjugate", Estimate(folder["capture.csv"], "--conjugate").Error, StringComparison.Ordinal);
        CliRun mended = Estimate(swapped, "--conjugate");
        Assert.Empty(mended.Error);
        Assert.Matches(@"Frames that are ok\s+100%", mended.Output);
    }

    private CapturedFrame Read(string header, string rows, CaptureOptions? options = null)
    {
        string text = $"frame,anchor,slot,{header}\n" + string.Concat(rows.Split('|').Select((cells, slot) => $"0,mast,{slot},{cells}\n"));
        using var reader = new CaptureReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), "capture.csv", Sample.Site, Sample.Slots, warnings.Add, options);
        return reader.Frames().Single();
    }
}
