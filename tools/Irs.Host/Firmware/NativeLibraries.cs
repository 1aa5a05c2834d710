using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Irs.Host.Firmware;

/// <summary>
/// A class library has a native half in the runtime, and both carry one checksum. Where they differ the runtime starts nothing,
/// and nanoff does not look.
/// </summary>
internal static partial class NativeLibraries
{
    // In the header of a .pe file. The tables' starts are 16 words, of which the last is the file's length.
    private const int ChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringsAt = 40 + (11 * sizeof(int));
    private const int LengthAt = 40 + (15 * sizeof(int));

    /// <summary>The names of an image's libraries that a runtime lacks; null if the lines of <c>nanoff --devicedetails</c> list none at all.</summary>
    public static IReadOnlyList<string>? Unmatched(byte[] image, IEnumerable<string> deviceDetails)
    {
        HashSet<uint> present = [.. deviceDetails.Select(line => Listed().Match(line)).Where(match => match.Success)
            .Select(match => uint.Parse(match.Groups[1].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture))];
        return present.Count == 0 ? null : [.. Of(image).Where(library => !present.Contains(library.Checksum)).Select(library => library.Name)];
    }

    private static List<(string Name, uint Checksum)> Of(ReadOnlySpan<byte> image)
    {
        var libraries = new List<(string, uint)>();
        while (image.Length >= LengthAt + sizeof(int) && Word(image, LengthAt) is > LengthAt and var length && length <= image.Length)
        {
            if (Word(image, ChecksumAt) is not 0 and var checksum)
            {
                libraries.Add((NameOf(image[..(int)length]), checksum));
            }

            image = image[Math.Min(image.Length, ((int)length + 3) & ~3)..];
        }

        return libraries;
    }

    // Only the core library's name is not in its own file, but in a table of the runtime's.
    private static string NameOf(ReadOnlySpan<byte> assembly)
    {
        long start = (long)Word(assembly, StringsAt) + BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        return start < assembly.Length ? Encoding.ASCII.GetString(assembly[(int)start..]).Split('\0', 2)[0] : "mscorlib";
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[offset..]);

    [GeneratedRegex(@"\bchecksum 0x([0-9A-Fa-f]{8})\b")]
    private static partial Regex Listed();
}
