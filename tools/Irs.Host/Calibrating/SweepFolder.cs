using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>A folder with a file for each state or voltage: Touchstone files or, if it has none, an analyser's tables.</summary>
internal static class SweepFolder
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt", ".dat", ".prn"];

    public static (string[] Files, Controls Controls) Read(string folder, ControlKind kind, Action<string> note)
    {
        string[] all = FilesIn(folder);
        if (all is [string only])
        {
            return (all, ControlNames.ReadOne(Name(only)));
        }

        IReadOnlySet<string> labelled = ControlNames.Labelled([.. all.Select(Name)]);
        string[] files = [.. all.Where(file => labelled.Contains(Name(file)))];
        if (files.Length == 0)
        {
            throw new InputException(folder, null, "no file's name holds a state or a voltage; name the files like state12.s2p or V1.5.s2p");
        }

        foreach (string file in all.Except(files))
        {
            note($"{file} is left out: its name holds no state or voltage");
        }

        Controls controls = files is [string one] ? ControlNames.ReadOne(Name(one)) : ControlNames.Read(folder, [.. files.Select(Name)], kind, note);
        return files.Zip(controls.Values).GroupBy(file => file.Second, file => Path.GetFileName(file.First)).FirstOrDefault(same => same.Count() > 1) is { } twins
            ? throw new InputException(folder, null, $"{UserText.Quote(twins.First())} and {UserText.Quote(twins.Last())} are both for the control {twins.Key}; remove or rename one")
            : (files, controls);
    }

    public static string Name(string file) => Path.GetFileNameWithoutExtension(file);

    private static string[] FilesIn(string folder)
    {
        string[] files;
        try
        {
            // macOS leaves a ._ file beside each one on a memory stick, and Excel a ~$ file beside one that is open.
            IEnumerable<string> visible = Directory.EnumerateFiles(folder).Where(file => Path.GetFileName(file) is not (['.', '_', ..] or ['~', '$', ..]));
            string[] Those(Func<string, bool> wanted) => [.. visible.Where(wanted).Take(ShifterCurve.MaxPoints + 1).Order(StringComparer.Ordinal)];

            files = Those(TouchstoneHeader.IsTouchstone) is { Length: > 0 } touchstone ? touchstone
                : TableExtensions.Select(extension => Those(file => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase))).MaxBy(tables => tables.Length)!;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, null, $"cannot be read: {SafeFile.Cause(error)}");
        }

        return files.Length is > 0 and <= ShifterCurve.MaxPoints ? files : throw new InputException(folder, null, files.Length == 0
            ? "holds no Touchstone file (.s1p, .s2p or .ts) and no table (.csv or .txt)"
            : $"holds more than the limit of {UserText.Count(ShifterCurve.MaxPoints, "file")}");
    }
}
