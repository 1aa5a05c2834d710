using System.Text;

namespace Irs.IO;

/// <summary>Writes files so that a failure leaves the old file or the whole new one, never a part.</summary>
public static class SafeFile
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with LF line ends.</summary>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Makes the folder, writes beside the file, and then takes its place.</summary>
    public static void WriteBytes(string path, Action<Stream> write)
    {
        if (OpenDevice(path) is { } device)
        {
            Writing(path, () =>
            {
                using (device)
                {
                    write(device);
                }
            });
            return;
        }

        string target = Opening(path, () => Resolve(path));
        string draft = DraftBeside(target);
        FileStream stream = Opening(path, () => new FileStream(draft, FileMode.CreateNew, FileAccess.Write));
        try
        {
            Writing(path, () => Replace(target, stream, write));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Refuses a path that cannot be written, so that a long run fails before it starts. It leaves nothing behind, not even a folder.</summary>
    public static void RequireWritable(string path)
    {
        if (IsDevice(path))
        {
            return;
        }

        List<string> missing = [];
        for (string? folder = Opening(path, () => new FileInfo(path).DirectoryName); folder is not null && !Path.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            missing.Add(folder);
        }

        try
        {
            Opening(path, () => File.Create(DraftBeside(Resolve(path)), 1, FileOptions.DeleteOnClose)).Dispose();
        }
        finally
        {
            foreach (string folder in missing.Where(folder => Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()))
            {
                Directory.Delete(folder);
            }
        }
    }

    /// <summary>Refuses a path that holds something already; the message names the flag that allows it.</summary>
    public static void RequireNew(string path, string overwriteFlag)
    {
        if (File.Exists(path) && !IsDevice(path))
        {
            throw new InputException(path, null, $"exists already; choose another name, or pass {overwriteFlag} to replace it");
        }
    }

    /// <summary>Opens an empty, unbuffered file that others may read while it grows. Makes the folder.</summary>
    public static FileStream Create(string path) =>
        OpenDevice(path) ?? Opening(path, () => new FileStream(Resolve(path), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0));

    /// <summary>Runs a write, and turns its failure into an <see cref="IOException"/> that names the file and the cause.</summary>
    public static void Writing(string name, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw new IOException($"{name}: could not be written: {Cause(error)}", error);
        }
    }

    /// <summary>The system's reason, without the path that .NET appends to it.</summary>
    public static string Cause(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",

        // So .NET reports a file that has reached the system's limit on size.
        ArgumentOutOfRangeException => "the file is too large",
        ArgumentException => "not a valid path",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    // Moving a draft onto /dev/null or /dev/stdout would replace the device itself.
    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal) && File.Exists(path);

    private static FileStream? OpenDevice(string path) =>
        IsDevice(path) ? Opening(path, () => new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)) : null;

    private static string DraftBeside(string target) => Path.Combine(Path.GetDirectoryName(target)!, $".irs-{Path.GetRandomFileName()}");

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(path, null, "is a folder; give a file's name");
        }

        for (DirectoryInfo? folder = file.Directory; folder is { Exists: false }; folder = folder.Parent)
        {
            if (File.Exists(folder.FullName))
            {
                throw new InputException(path, null, $"cannot be written: {UserText.Quote(folder.Name)} is a file, not a folder");
            }
        }

        if (file.Exists && file.IsReadOnly)
        {
            throw new InputException(path, null, "cannot be written: it is read-only");
        }

        file.Directory?.Create();
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void Replace(string target, FileStream draft, Action<Stream> write)
    {
        using (draft)
        {
            write(draft);
            draft.Flush(flushToDisk: true);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft.Name, File.GetUnixFileMode(target));
        }

        File.Move(draft.Name, target, overwrite: true);
    }

    private static T Opening<T>(string path, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path.Length == 0 ? "''" : path, null, $"cannot be written: {Cause(error)}");
        }
    }
}
