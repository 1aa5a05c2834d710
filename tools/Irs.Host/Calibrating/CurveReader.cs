using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>Reads a phase shifter's measurements from a folder or a file. What it had to assume is in the curve's notes.</summary>
public static class CurveReader
{
    public static ShifterCurve Read(string path, CurveOptions options)
    {
        List<string> notes = [];
        (string[] files, Controls controls) = Directory.Exists(path) ? SweepFolder.Read(path, options.Controls, notes.Add) : ([path], ControlNames.ReadOne(SweepFolder.Name(path)));
        ShifterCurve curve = TouchstoneHeader.IsTouchstone(files[0]) ? ReadTouchstone(files, controls, options) : CsvCurve.Read(path, files, controls, options, notes.Add);
        (curve.Files, curve.Notes) = (files, [.. notes.Distinct()]);
        return curve;
    }

    private static ShifterCurve ReadTouchstone(string[] files, Controls controls, CurveOptions options)
    {
        (double? frequency, SParameter? parameter) = (options.Frequency, options.Parameter);
        List<CurvePoint> points = [];
        foreach ((string file, double control) in files.Zip(controls.Values))
        {
            // The first file settles what was left out, so that all are read alike.
            Sweep sweep = TouchstoneReader.Read(file, parameter);
            parameter = sweep.Parameter;
            frequency ??= sweep.OnlyFrequency();
            points.Add(CurvePoint.Of(control, sweep.At(frequency.Value)));
        }

        return new ShifterCurve(points, controls.Volts, $"{parameter} at {Sweep.Hertz(frequency!.Value)}, from {UserText.Count(files.Length, "file")}");
    }
}
