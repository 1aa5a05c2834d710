using System.Security.Cryptography;
using Irs.IO;
using Irs.Node;

namespace Irs.Host.Cells;

/// <summary>The files that hold a cell's key and its network's password, one line each. No message shows what is in them.</summary>
public static class CellKeyFile
{
    public const string UsualName = "cell.key";

    private const int RandomBytes = 32;

    public static string Read(string path) => Secret(path, " \t\r\n", "a cell's key", Keys.ShortestCellKey, 64);

    /// <summary>A password may begin or end with a space.</summary>
    public static string ReadPassword(string path) => Secret(path, "\r\n", "a Wi-Fi password", 8, 63);

    public static string Draw() => RandomNumberGenerator.GetHexString(2 * RandomBytes, lowercase: true);

    /// <summary>Writes a key where there is no file, for its owner alone to read.</summary>
    public static void Create(string path, string secret)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        SafeFile.RequireWritable(path);
        SafeFile.Writing(path, () =>
        {
            using var file = new FileStream(path, options);
            file.Write(SafeFile.Utf8.GetBytes(secret + "\n"));
        });
    }

    /// <summary>Whether a board's setting can hold this text.</summary>
    public static bool Fits(string text, int shortest, int longest) =>
        text.Length >= shortest && text.Length <= longest && text.All(character => character is >= ' ' and <= '~' and not '"');

    private static string Secret(string path, string padding, string what, int shortest, int longest) =>
        TextInput.ReadAll(path, 1).Trim(padding.ToCharArray()) is var text && Fits(text, shortest, longest) ? text
            : throw new InputException(path, null, $"expected {what}: one line of {shortest} to {longest} ASCII characters, with no double quote");
}
