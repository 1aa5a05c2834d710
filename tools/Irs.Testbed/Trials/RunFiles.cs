namespace Irs.Testbed.Trials;

/// <summary>The files that both a trial and a simulation leave in their folder.</summary>
public static class RunFiles
{
    public const string Site = "site.json";
    public const string Codebook = "codebook.json";
    public const string Capture = "capture.csv";
    public const string Truth = "truth.csv";
    public const string Fixes = "fixes.jsonl";
    public const string Report = "report.html";

    /// <summary>Whether two paths lead to one file, as a run's input and one of its outputs may.</summary>
    public static bool AreSame(string path, string other)
    {
        (path, other) = (RealPath(path), RealPath(other));

        // Letter case counts on some disks and not on others, and the time tells which.
        return path.Equals(other, StringComparison.OrdinalIgnoreCase) && File.GetLastWriteTimeUtc(path) == File.GetLastWriteTimeUtc(other);
    }

    // Follows links in every part of the path.
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        // A link's target counts from the folder that really holds the link.
        var file = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
