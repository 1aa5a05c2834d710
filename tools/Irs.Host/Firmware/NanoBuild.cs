using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Irs.Host.Firmware;

/// <summary>Turns an .nfproj into the .pe files that the interpreter loads, in a scratch folder that lasts until it is disposed of.</summary>
internal sealed class NanoBuild(CancellationToken cancellation) : IDisposable
{
    public string Scratch { get; } = Directory.CreateTempSubdirectory("irs-nano-").FullName;

    /// <summary>
    /// Compiles a project and converts the named assemblies of its output, with all that they refer to.
    /// Each .pe file comes after those that it needs.
    /// </summary>
    public IReadOnlyList<string> Make(string project, params string[] assemblies)
    {
        ExternalTool.MetadataProcessor.Require();
        Compile(project);
        string output = Path.Combine(Scratch, "bin", Path.GetFileNameWithoutExtension(project));
        var ordered = new List<string>();
        foreach (string assembly in assemblies)
        {
            AddWithReferences(Path.Combine(output, assembly), ordered);
        }

        return [.. ordered.Select((assembly, index) => Convert(assembly, ordered[..index]))];
    }

    public void Dispose() => Directory.Delete(Scratch, recursive: true);

    private static void AddWithReferences(string assembly, List<string> ordered)
    {
        if (ordered.Contains(assembly))
        {
            return;
        }

        using var file = new PEReader(File.OpenRead(assembly));
        MetadataReader metadata = file.GetMetadataReader();
        foreach (AssemblyReferenceHandle reference in metadata.AssemblyReferences)
        {
            string name = metadata.GetString(metadata.GetAssemblyReference(reference).Name);
            AddWithReferences(Path.Combine(Path.GetDirectoryName(assembly)!, $"{name}.dll"), ordered);
        }

        ordered.Add(assembly);
    }

    private void Compile(string project)
    {
        // A build node that stayed alive would hold the output open, and the run would never seem to end.
        string[] arguments = ["build", project, "-c", "Release", $"-p:NanoScratch={Scratch}", "-nodeReuse:false", "-maxCpuCount:1", "-v:quiet", "-tl:off"];
        var lines = new List<string>();
        if (ExternalTool.Dotnet.Run(arguments, lines.Add, cancellation) != 0)
        {
            string fault = lines.FirstOrDefault(line => line.Contains("error", StringComparison.Ordinal)) ?? string.Join(' ', lines);
            string hint = fault.Contains("error NU", StringComparison.Ordinal)
                ? " Where packages cannot be downloaded, set IRS_NANO_PACKAGES to a folder that holds them."
                : "";
            throw new InvalidOperationException($"{Path.GetFileName(project)} did not build: {fault.Trim()}{hint}");
        }
    }

    private string Convert(string assembly, List<string> references)
    {
        // A package brings its own .pe, whose checksum the runtime knows.
        string converted = Path.ChangeExtension(assembly, "pe");
        if (File.Exists(converted))
        {
            return converted;
        }

        IEnumerable<string> hints = references.SelectMany(reference => new[] { "-loadhints", Path.GetFileNameWithoutExtension(reference), reference });
        var lines = new List<string>();
        int exitCode = ExternalTool.MetadataProcessor.Run([.. hints, "-parse", assembly, "-compile", converted, "false"], lines.Add, cancellation);

        // It reports some failures with exit code 0.
        string? fault = lines.FirstOrDefault(line => line.Contains("Exception", StringComparison.Ordinal));
        return exitCode == 0 && fault is null && File.Exists(converted)
            ? converted
            : throw new InvalidOperationException($"the metadata processor could not convert {Path.GetFileName(assembly)}: {fault ?? lines.LastOrDefault()}");
    }
}
