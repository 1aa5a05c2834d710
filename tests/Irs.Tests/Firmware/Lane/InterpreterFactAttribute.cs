using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Irs.Bench.Interpreter;

namespace Irs.Tests.Firmware.Lane;

/// <summary>A test with nanoFramework's real tools, which is skipped with the reason where they are not found.</summary>
internal sealed class InterpreterFactAttribute : FactAttribute
{
    /// <summary>A test that builds a project with more packages than the core library names it, since tests download nothing.</summary>
    public InterpreterFactAttribute(string? project = null, bool needs32Bits = false, [CallerMemberName] string test = "")
    {
        try
        {
            // By default the runner prints a skipped test's name, but not the reason.
            Skip = NanoInterpreter.WhyMissing(needs32Bits) ?? WhyNotRestored(project);
            DisplayName = Skip is null ? null : $"NOT RUN ON THE REAL INTERPRETER, as {Skip.Split(". ")[0]}: {test}";
        }
        catch (InputException)
        {
            // A wrong setting is no reason to skip: the test runs, and fails with that message.
        }
    }

    private static string? WhyNotRestored(string? project)
    {
        if (project is null)
        {
            return null;
        }

        string folder = Environment.GetEnvironmentVariable("IRS_NANO_PACKAGES") ?? Repository.Source["packages"];
        string cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        return XDocument.Load(Repository.Source[$"{Path.GetDirectoryName(project)}/packages.config"]).Descendants("package")
            .Select(package => (Id: package.Attribute("id")!.Value, Version: package.Attribute("version")!.Value))
            .Where(package => !Directory.Exists(Path.Combine(folder, $"{package.Id}.{package.Version}")))
            .Where(package => !Directory.Exists(Path.Combine(cache, package.Id.ToLowerInvariant(), package.Version)))
            .Select(package => $"{package.Id} was not found. Run 'dotnet restore {project}', or set IRS_NANO_PACKAGES.")
            .FirstOrDefault();
    }
}
