using Irs.Boards;
using Irs.Client;
using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Host.Cells;

/// <summary>The fixes that were heard from a cell, in a folder for each terminal. Each is on the disk as soon as it is heard.</summary>
public sealed class CellRecording : IDisposable
{
    private readonly string folder;
    private readonly SitePlan site;
    private readonly Dictionary<int, FixWriter> writers = [];

    /// <summary>An earlier recording stays until the first fix is heard, and then goes whole, so that two are never mixed.</summary>
    public CellRecording(string folder, SitePlan site, bool force)
    {
        (this.folder, this.site) = (folder is "" ? throw new InputException("--out: the folder's name is empty; '.' is this folder") : folder, site);
        SafeFile.RequireWritable(Path.Combine(folder, RunFiles.Fixes));
        foreach (string path in force ? [] : Paths)
        {
            SafeFile.RequireNew(path, "--force");
        }
    }

    private IEnumerable<string> Paths => Enumerable.Range(1, CellPlan.MaxTerminals).Select(PathOf);

    public void Write(int terminal, long frame, FixRecord fix)
    {
        foreach (string earlier in writers.Count == 0 ? Paths.Where(File.Exists) : [])
        {
            File.Delete(earlier);
        }

        (writers.TryGetValue(terminal, out FixWriter? writer) ? writer : writers[terminal] = new FixWriter(PathOf(terminal), site)).Write(frame, fix);
    }

    public void Dispose() => writers.Values.ToList().ForEach(writer => writer.Dispose());

    private string PathOf(int terminal) => Path.Combine(folder, CellPlan.NameOfTerminal(terminal), RunFiles.Fixes);
}
