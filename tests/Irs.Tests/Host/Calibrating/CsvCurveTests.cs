using Irs.Host.Calibrating;

namespace Irs.Tests.Host.Calibrating;

public class CsvCurveTests
{
    [Theory]
    [InlineData("Voltage (V)", 1500)]
    [InlineData("Bias (mV)", 1.5)]
    [InlineData("vtune_mv", 1.5)]
    [InlineData("biasMv", 1.5)]
    [InlineData("Millivolts", 1.5)]
    public void A_voltage_is_in_the_unit_that_its_column_names(string column, double volts)
    {
        using var folder = new TempFolder();

        ShifterCurve curve = CsvCurve.Read(folder.Write("curve.csv", $"{column},phase\n0,0\n1500,80\n"), new CurveColumns());

        Assert.True(curve.IsVolts);
        Assert.Equal([0, volts], curve.Points.Select(point => point.Control));
    }
}
