using System.Xml.Linq;

namespace Irs.Tests.Portable;

/// <summary>An .nfproj names its files and packages one by one, and <c>dotnet test</c> does not build it.</summary>
public class NanoProjectTests
{
    public static TheoryData<string> Projects { get; } =
    [
        "firmware/Irs.Core/nano/Irs.Core.nfproj",
        "firmware/Irs.Core/nano/estimator/Irs.Estimator.nfproj",
        "hal/Irs.Hal/nano/Irs.Hal.nfproj",
        "firmware/Irs.Node/nano/Irs.Node.nfproj",
        "hal/Irs.Hal.Esp32/Irs.Hal.Esp32.nfproj",
        "firmware/Irs.Firmware/Irs.Firmware.nfproj",
        "tests/Irs.DeviceTests/Irs.DeviceTests.nfproj",
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_lists_exactly_the_files_of_its_folder(string project)
    {
        // A folder may be shared out among the projects under its nano folder.
        string home = Repository.Source[project.Contains("/nano/", StringComparison.Ordinal) ? project.Split("/nano/")[0] : Path.GetDirectoryName(project)!];
        string[] present = [.. SourcesIn(home)];
        string[] listed = [.. Directory.EnumerateFiles(home, "*.nfproj", SearchOption.AllDirectories).SelectMany(Listed)];
        Assert.Distinct(listed);
        string[] faults = [.. present.Except(listed).Select(path => $"add {path}"), .. listed.Except(present).Select(path => $"remove {path}")];
        Assert.True(faults.Length == 0, $"In {project}:\n{string.Join('\n', faults)}");
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_refers_to_exactly_the_packages_that_it_restores(string project)
    {
        string home = Path.GetDirectoryName(Repository.Source[project])!;
        IEnumerable<string> restored = Elements(Path.Combine(home, "packages.config"), "package")
            .Select(package => Repository.Source[$"packages/{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}/lib"]);
        IEnumerable<string> referred = Elements(Repository.Source[project], "HintPath").Select(hint => Path.GetDirectoryName(Path.GetFullPath(Forward(hint.Value), home))!);
        Assert.Equal(restored.Order(), referred.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_is_in_the_solution(string project) => Assert.Contains($"\"{project}\"", Forward(File.ReadAllText(Repository.Source["IrsFirmware.sln"])), StringComparison.Ordinal);

    internal static IEnumerable<string> Listed(string project) =>
        Elements(project, "Compile").Select(item => Path.GetFullPath(Forward(item.Attribute("Include")!.Value), Path.GetDirectoryName(project)!));

    internal static IEnumerable<string> SourcesIn(string folder) => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Where(path => !Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj")).Order();

    private static IEnumerable<XElement> Elements(string file, string name) => XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == name);

    private static string Forward(string path) => path.Replace('\\', '/');
}
