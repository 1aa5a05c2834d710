using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>A phase shifter's curve from Touchstone files, one for each state or voltage.</summary>
public static class TouchstoneCurve
{
    /// <summary>Reads a folder, or one file. The frequency may be left out where the sweep has only one.</summary>
    public static ShifterCurve Read(string path, double? frequency, SParameter? parameter, Action<string> warn)
    {
        string[] files = Directory.Exists(path) ? FilesIn(path, warn) : [path];
        (double[] controls, bool volts) = files is [string only] ? ControlNames.ReadOne(only) : ControlNames.Read(path, files);
        if (files.Zip(controls).GroupBy(file => file.Second, file => Path.GetFileName(file.First)).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException(path, null, $"{UserText.Quote(twins.First())} and {UserText.Quote(twins.Last())} are both for the control {twins.Key}; remove or rename one");
        }

        List<CurvePoint> points = [];
        foreach ((string file, double control) in files.Zip(controls))
        {
            // The first file settles what was left out, so that all are read alike.
            Sweep sweep = TouchstoneReader.Read(file, parameter);
            parameter = sweep.Parameter;
            frequency ??= sweep.OnlyFrequency();
            points.Add(CurvePoint.Of(control, sweep.At(frequency.Value)));
        }

        return new ShifterCurve(points, volts, $"{parameter} at {Sweep.Hertz(frequency!.Value)}, from {UserText.Count(files.Length, "file")}");
    }

    private static string[] FilesIn(string folder, Action<string> warn)
    {
        string[] files;
        try
        {
            // macOS leaves a ._ file beside each one on a memory stick.
            files = [.. Directory.EnumerateFiles(folder)
                .Where(file => TouchstoneHeader.IsTouchstone(file) && !Path.GetFileName(file).StartsWith("._", StringComparison.Ordinal))
                .Take(ShifterCurve.MaxPoints + 1).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, null, $"cannot be read: {SafeFile.Cause(error)}");
        }

        if (files.Length is 0 or > ShifterCurve.MaxPoints)
        {
            throw new InputException(folder, null, files.Length == 0
                ? "holds no Touchstone file (.s1p, .s2p or .ts)"
                : $"holds more than the limit of {UserText.Count(ShifterCurve.MaxPoints, "file")}");
        }

        ILookup<bool, string> numbered = files.ToLookup(file => files.Length == 1 || ControlNames.HasNumber(file));
        if (!numbered[true].Any())
        {
            throw new InputException(folder, null, "no file's name holds a state or a voltage; name the files like state12.s2p or V1.5.s2p");
        }

        foreach (string file in numbered[false])
        {
            warn($"{file} is left out: its name holds no state or voltage");
        }

        return [.. numbered[true]];
    }
}
