namespace Irs.Host.Firmware;

/// <summary>A copy of the project's source, from which the firmware is compiled.</summary>
public sealed class Checkout
{
    private const string Solution = "IrsFirmware.sln";

    private Checkout(string root) => Root = root;

    public string Root { get; }

    /// <summary>The whole path of a file, given from the root with forward slashes.</summary>
    public string this[string path] => Path.GetFullPath(path, Root);

    /// <summary>The checkout that holds this folder; without one, that which holds the working folder or the running program.</summary>
    public static Checkout Find(string? folder = null)
    {
        if (folder is not null)
        {
            return (Directory.Exists(folder) ? Above(folder) : null) ?? throw new InputException(folder, null, $"is not a folder of a checkout: no {Solution} is in it or above it");
        }

        return Above(".") ?? Above(AppContext.BaseDirectory)
            ?? throw new InputException("the firmware is built from source: run this in a clone of IrsFirmware, or name one with --source");
    }

    private static Checkout? Above(string start)
    {
        var folder = new DirectoryInfo(start);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, Solution)))
        {
            folder = folder.Parent;
        }

        return folder is null ? null : new Checkout(folder.FullName);
    }
}
