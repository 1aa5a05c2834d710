using System.Xml.Linq;
using Irs.Host.Firmware;

namespace Irs.Bench.Interpreter;

/// <summary>Runs code on nanoFramework's real interpreter, built for the host, for the tests and the benchmarks.</summary>
internal static class NanoInterpreter
{
    public const string DeviceTests = "tests/Irs.DeviceTests/Irs.DeviceTests.nfproj";

    private const string Ports = "hal/Irs.Hal.Esp32/Irs.Hal.Esp32.nfproj";
    private const string Begin = "<begin>";
    private const string End = "<end>";

    // The interpreter prints much of its own, and ends in silence, with exit code 0, on an exception that nobody catches.
    private const string EntryPoint = $$"""
        internal static class NanoEntryPoint
        {
            private static void Main()
            {
                System.Console.WriteLine("{{Begin}}");
                try
                {
                    NanoProgram.Run();
                    System.Console.WriteLine("{{End}}");
                }
                catch (System.Exception error)
                {
                    System.Console.WriteLine(error.GetType().FullName + ": " + error.Message);
                }
            }
        }
        """;

    private static readonly string[] PortableProjects =
        ["firmware/Irs.Core/nano/Irs.Core.nfproj", "firmware/Irs.Core/nano/estimator/Irs.Estimator.nfproj", "hal/Irs.Hal/nano/Irs.Hal.nfproj", "firmware/Irs.Node/nano/Irs.Node.nfproj"];

    /// <summary>Which tool is missing and how to get it; null when both are there.</summary>
    public static string? WhyMissing(bool needs32Bits = false) =>
        new[] { needs32Bits ? ExternalTool.Interpreter32 : ExternalTool.Interpreter, ExternalTool.MetadataProcessor }.FirstOrDefault(tool => tool.Find() is null)?.MissingMessage;

    /// <summary>
    /// Compiles C# source against the portable projects, internals included, calls its <c>static void NanoProgram.Run()</c>,
    /// and returns the lines that it wrote to <c>Console</c>. Throws unless it ran to its end.
    /// </summary>
    public static IReadOnlyList<string> RunProgram(IEnumerable<string> sources, CancellationToken cancellation)
    {
        using var build = new NanoBuild(cancellation);
        string project = WriteProject(Path.Combine(build.Scratch, "source"), [EntryPoint, .. sources], besideImage: false);
        return Written(Run(build.Make(project, "NanoProgram.exe"), cancellation));
    }

    /// <summary>
    /// The same on the 32-bit interpreter, with every library of the firmware's image loaded, as on a board.
    /// It also returns what the interpreter printed as it loaded them.
    /// </summary>
    public static (IReadOnlyList<string> Loading, IReadOnlyList<string> Written) RunBesideImage(IEnumerable<string> sources, CancellationToken cancellation)
    {
        using var build = new NanoBuild(cancellation);
        string project = WriteProject(Path.Combine(build.Scratch, "source"), [EntryPoint, .. sources], besideImage: true);
        List<string> lines = Run(ExternalTool.Interpreter32, build.Make(project, "Irs.Hal.Esp32.dll", "NanoProgram.exe"), cancellation);
        return ([.. lines.TakeWhile(line => line != Begin)], Written(lines));
    }

    /// <summary>Loads .pe files, runs the one that has an entry point, and returns all that the interpreter printed.</summary>
    public static List<string> Run(IEnumerable<string> assemblies, CancellationToken cancellation) => Run(ExternalTool.Interpreter, assemblies, cancellation);

    private static List<string> Written(List<string> lines) => lines.Contains(End)
        ? lines[(lines.IndexOf(Begin) + 1)..lines.IndexOf(End)]
        : throw new InvalidOperationException($"the program stopped early on the interpreter: {string.Join(" | ", lines.TakeLast(5))}");

    private static List<string> Run(ExternalTool interpreter, IEnumerable<string> assemblies, CancellationToken cancellation)
    {
        bool isDotnetTool = Path.GetFileNameWithoutExtension(interpreter.Require()) == "nanoclr";
        var lines = new List<string>();
        interpreter.Run(isDotnetTool ? ["run", "--assemblies", .. assemblies] : assemblies, lines.Add, cancellation);

        // After one of these it carries on with a wrong value.
        return lines.Find(line => line.StartsWith("RUNTIME ERROR", StringComparison.Ordinal)) is { } fault ? throw new InvalidOperationException(fault) : lines;
    }

    private static string WriteProject(string folder, string[] sources, bool besideImage)
    {
        Directory.CreateDirectory(folder);
        for (int index = 0; index < sources.Length; index++)
        {
            File.WriteAllText(Path.Combine(folder, $"Source{index}.cs"), sources[index]);
        }

        // The firmware's project says which versions of the class libraries are used.
        var checkout = Checkout.Find(AppContext.BaseDirectory);
        IEnumerable<XElement> libraries = XDocument.Load(checkout[DeploymentImage.Project]).Descendants()
            .Where(item => item.Name.LocalName == "Reference" && (besideImage || (string?)item.Attribute("Include") == "mscorlib"))
            .Select(item => new XElement("Reference", item.Attribute("Include"), new XElement("HintPath", item.Value.Trim())));
        string[] projects = besideImage ? [.. PortableProjects, Ports] : PortableProjects;
        string project = Path.Combine(folder, "NanoProgram.nfproj");
        new XElement(
            "Project",
            new XAttribute("DefaultTargets", "Build"),
            new XElement("PropertyGroup", new XElement("OutputType", "Exe"), new XElement("Nullable", "enable"), new XElement("Version", "1.0")),
            new XElement("ItemGroup", Item("Compile", "*.cs"), libraries, projects.Select(path => Item("ProjectReference", checkout[path]))),
            new XElement("Import", new XAttribute("Project", checkout["nfproj.props"]))).Save(project);
        return project;
    }

    private static XElement Item(string kind, string include) => new(kind, new XAttribute("Include", include));
}
