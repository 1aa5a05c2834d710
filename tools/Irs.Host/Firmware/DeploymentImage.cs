using Irs.IO;

namespace Irs.Host.Firmware;

/// <summary>The file that is flashed: the firmware's .pe files one after another, each padded to a whole word.</summary>
public static class DeploymentImage
{
    public const string Project = "firmware/Irs.Firmware/Irs.Firmware.nfproj";

    private const int Word = 4;

    private static ReadOnlySpan<byte> Marker => "NFMRK1"u8;

    /// <summary>Compiles the firmware and writes its image. Returns the assemblies in it, with their sizes.</summary>
    public static IReadOnlyList<(string Name, long Bytes)> Build(Checkout source, string path, CancellationToken cancellation)
    {
        SafeFile.RequireWritable(path);
        using var build = new NanoBuild(cancellation);
        return Write(path, build.Make(source[Project], "Irs.Firmware.exe"));
    }

    public static IReadOnlyList<(string Name, long Bytes)> Write(string path, IEnumerable<string> assemblies)
    {
        var parts = new List<(string, long)>();
        SafeFile.WriteBytes(path, image =>
        {
            foreach (string assembly in assemblies)
            {
                byte[] bytes = File.ReadAllBytes(assembly);
                Array.Resize(ref bytes, (bytes.Length + Word - 1) / Word * Word);
                image.Write(bytes);
                parts.Add((Path.GetFileNameWithoutExtension(assembly), bytes.Length));
            }
        });
        return parts;
    }

    /// <summary>Refuses a file that is not an image, before it can replace a board's working one.</summary>
    public static void RequireValid(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(path, null, "no such file; 'irs firmware build' makes it");
        }

        using FileStream image = File.OpenRead(path);
        Span<byte> start = stackalloc byte[Marker.Length];
        image.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!start.SequenceEqual(Marker) || image.Length % Word != 0)
        {
            throw new InputException(path, null, "is not a nanoFramework deployment image; 'irs firmware build' makes one");
        }
    }
}
