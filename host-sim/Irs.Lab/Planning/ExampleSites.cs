namespace Irs.Lab.Planning;

/// <summary>Commented site files to start from.</summary>
public static class ExampleSites
{
    public static string Room => Resource("ExampleSite.jsonc");

    /// <summary><see cref="Sim.SitePlan.Bench"/>.</summary>
    public static string Bench => Resource("BenchSite.jsonc");

    private static string Resource(string name)
    {
        using var text = new StreamReader(typeof(ExampleSites).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
