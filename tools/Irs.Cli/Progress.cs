using System.Diagnostics;

namespace Irs.Cli;

/// <summary>Progress on standard error: a bar on a screen, and a line every few seconds in a log. Any thread may report.</summary>
internal sealed class Progress : IProgress<long>, IDisposable
{
    private const int BarLength = 20;

    private readonly Shell shell;
    private readonly string label;
    private readonly long total;
    private readonly Stopwatch sinceShown = new();
    private readonly Lock gate = new();
    private long done;

    public Progress(Shell shell, string label, long total)
    {
        (this.shell, this.label, this.total) = (shell, label, total);
        Show();
    }

    /// <summary>One more step is done.</summary>
    public void Advance() => Report(Interlocked.Read(ref done), 1);

    /// <summary>This many steps are done in all.</summary>
    public void Report(long value) => Report(value, 0);

    public void Dispose() => shell.Status("");

    private void Report(long atLeast, int more)
    {
        lock (gate)
        {
            long before = done;
            done = Math.Max(done, atLeast) + more;
            if ((done == total && before < total) || sinceShown.Elapsed.TotalSeconds >= (shell.IsLive ? 0.1 : 5))
            {
                Show();
            }
        }
    }

    private void Show()
    {
        sinceShown.Restart();
        string count = total > 0 ? $"{done}/{total}" : $"{done}";
        if (shell.IsLive)
        {
            int filled = (int)Math.Min(BarLength, done * BarLength / Math.Max(total, 1));
            shell.Status(total > 0 ? $"{label} [{new string('#', filled).PadRight(BarLength, '.')}] {count}" : $"{label}: {count}");
        }
        else
        {
            shell.Note($"{label}: {count}");
        }
    }
}
