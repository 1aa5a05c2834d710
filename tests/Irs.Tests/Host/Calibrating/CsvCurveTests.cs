using System.Globalization;
using Irs.Host.Calibrating;
using Irs.Sim;

namespace Irs.Tests.Host.Calibrating;

public sealed class CsvCurveTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Voltage (V)", 1500)]
    [InlineData("Bias (mV)", 1.5)]
    [InlineData("vtune_mv", 1.5)]
    [InlineData("biasMv", 1.5)]
    [InlineData("Millivolts", 1.5)]
    public void A_voltage_is_in_the_unit_that_its_column_names(string column, double volts)
    {
        ShifterCurve curve = CurveReader.Read(folder.Write("curve.csv", $"{column},phase\n0,0\n1500,80\n"), new CurveOptions());

        Assert.True(curve.IsVolts);
        Assert.Equal([0, volts], curve.Points.Select(point => point.Control));
    }

    // In each, the words 0 to 3 give 0°, 90°, 180° and 270° at 28 GHz; the last has -20 dB, and the others -6.02 dB.
    [Theory]
    [InlineData("State,Phase,Gain|00,0,-6.0206|01,90,-6.0206|10,180,-6.0206|11,270,-20", "binary words, so 11 is 3")]
    [InlineData("State,Phase,Gain|0,0,-6.0206|1,90,-6.0206|10,180,-6.0206|11,270,-20", "binary words")]
    [InlineData("Code,Phase,Gain|'0 0,0,-6.0206|'0 1,90,-6.0206|'1 0,180,-6.0206|'1 1,270,-20", "binary words")]
    [InlineData("State,Phase,Gain|State 0,0,-6.0206|State 1,90,-6.0206|State 2,180,-6.0206|State 3,270,-20")]
    [InlineData("Nominal phase (deg),Phase,Gain|0,0,-6.0206|90,90,-6.0206|180,180,-6.0206|270,270,-20", "270° is the word 3")]
    [InlineData("State,Phase,Gain|0°,0,-6.0206|-90°,90,-6.0206|-180°,180,-6.0206|-270°,270,-20", "nominal phases")]
    [InlineData("State,Phase,IL (dB)|0,0,-6.0206|1,90,-6.0206|2,180,-6.0206|3,270,-20", "is negative, and is read as a gain")]
    [InlineData("State,Phase,Attenuation|0,0,6.0206|1,90,6.0206|2,180,6.0206|3,270,20")]
    [InlineData("State,Phase,Gain (linear)|0,0,0.5|1,90,0.5|2,180,0.5|3,270,0.1")]
    [InlineData("State,Phase,Power gain (lin)|0,0,0.25|1,90,0.25|2,180,0.25|3,270,0.01")]
    [InlineData("State,Phase,Magnitude|0,0,0.5|1,1.5707963,0.5|2,3.1415927,0.5|3,4.712389,0.1", "read as radians", "a linear amplitude")]
    [InlineData("State,Phase,Gain|,(rad),(V/V)|0,0,0.5|1,1.5707963,0.5|2,3.1415927,0.5|3,4.712389,0.1")]
    [InlineData("State,re(S21),im(S21)|0,0.5,0|1,0,0.5|2,-0.5,0|3,0,-0.1")]
    [InlineData("State,I,Q|0,0.5,0|1,0,0.5|2,-0.5,0|3,0,-0.1")]
    [InlineData("State,S21|0,0.5|1,0+0.5i|2,(-0.5+0j)|3,-0.1j")]
    [InlineData("State,S11 dB,S11 deg,S21 dB,S21 deg|0,-9,1,-6.0206,0|1,-9,1,-6.0206,90|2,-9,1,-6.0206,180|3,-9,1,-20,270", "not from 'S11 dB', 'S11 deg'")]
    [InlineData("State,Phase 27 GHz,Phase 28 GHz,Gain|0,5,0,-6.0206|1,5,90,-6.0206|2,5,180,-6.0206|3,5,270,-20", "not from 'Phase 27 GHz'")]
    [InlineData("f (MHz),State,Phase,Gain|28000,0,0,-6.0206|29000,0,50,0|28000,1,90,-6.0206|28000,2,180,-6.0206|29000,3,30,-20|27000,3,150,-20|28000,3,270,-20")]
    [InlineData("Frequency,State,Phase,Gain|28,0,0,-6.0206|28,1,90,-6.0206|29,2,-170,-6.0206|27,2,170,-6.0206|28,3,270,-20", "29 is read as 29 GHz")]
    public void A_table_reads_alike_in_every_form_and_says_what_it_assumed(string rows, params string[] notes) => AssertCurve(Read(rows, new() { Frequency = 28e9 }), notes);

    [Theory]
    [InlineData("a{0}.csv", "!CSV A.01.01\n!Phase, 2 ports\n\nBEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG)\n27e9,0,0\n28e9,{0},{1}\nEND\n\n")]
    [InlineData("a{0}.CSV", "Freq(GHz),S21 Log Mag(dB),S21 Phase(°)\n29,0,0\n28,{0},{1}\n")]
    [InlineData("a{0}.dat", "# Version 1.00\n#\nfreq[Hz];re:Trc1_S21;im:Trc1_S21;\n2.8E+010;{2};{3};\n")]
    [InlineData("a{0}.csv", "Frequency;dB;deg;Remarks\n27 GHz;0;0;checked\n28.000.000.000;{0};{1};\n")]
    [InlineData("a{0}.txt", "gain_db\tphase_deg\n{0}\t{1}\n")]
    [InlineData("a{0}.s2p", "# GHz DB\n29 0 0 0 0 0 0 0 0\n28 0 0 {0} {1} 0 0 0 0\n27 0 0 0 0 0 0 0 0\n")]
    public void A_folder_of_sweeps_reads_alike_as_analysers_save_them(string name, string text)
    {
        object[][] states = [[-6.0206, 0, 0.5, 0], [-6.0206, 90, 0, 0.5], [-6.0206, 180, -0.5, 0], [-20, -90, 0, -0.1]];
        foreach ((int state, object[] cells) in states.Index())
        {
            folder.Write(string.Format(CultureInfo.InvariantCulture, name, state), string.Format(CultureInfo.InvariantCulture, text, cells));
        }

        AssertCurve(CurveReader.Read(folder.Path, new CurveOptions { Frequency = 28e9 }), []);
    }

    [Theory]
    [InlineData("state,phase|0,0|10,90|100,180", "could be binary or decimal")]
    [InlineData("state,phase,magnitude|0,0,4|1,90,7", "could be in dB or linear")]
    [InlineData("GHz,state,phase|28,0,0|29,0,9", "covers 28 GHz to 29 GHz; choose a frequency")]
    [InlineData("state,phase|0,0|1,90|O.5,180", "line 4, column 'state': expected a state or a voltage, found 'O.5'")]
    public void What_could_be_two_things_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(rows, new())).Message, StringComparison.Ordinal);

    [Fact]
    public void Options_overrule_what_is_likelier()
    {
        var options = new CurveOptions { Controls = ControlKind.Decimal, PhaseUnit = PhaseUnit.Degrees, GainUnit = GainUnit.Loss };

        ShifterCurve curve = Read("state,phase,loss|0,0,-1|1,0.5,-2|10,1,-3|11,2,-4", options);

        Assert.Equal(new CurvePoint(11, 2, 4), curve.Points[^1]);
        Assert.Empty(curve.Notes);
    }

    [Fact]
    public void A_column_of_fractions_that_might_be_the_gain_is_named() =>
        Assert.Contains("not from 'Betrag'", Assert.Single(Read("state,phase,Betrag|0,0,0.5|1,90,0.4", new()).Notes), StringComparison.Ordinal);

    private static void AssertCurve(ShifterCurve curve, string[] notes)
    {
        Assert.Equal([(0, 0, -6.02), (1, 90, -6.02), (2, 180, -6.02), (3, 270, -20)], curve.Points.Select(point => (point.Control, Math.Round(point.PhaseDeg, 2), Math.Round(point.GainDb, 2))));
        Assert.Equal(notes.Length, curve.Notes.Count);
        Assert.All(notes.Zip(curve.Notes), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    private ShifterCurve Read(string rows, CurveOptions options) => CurveReader.Read(folder.Write("curve.csv", rows.Replace('|', '\n')), options);
}
