using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Irs.Host.Firmware;

/// <summary>Another program that the firmware needs, found through its environment variable or else on <c>PATH</c>.</summary>
public sealed record ExternalTool(string Title, string Setting, string HowToInstall, params string[] FileNames)
{
    public static ExternalTool Dotnet { get; } = new("the .NET SDK", "DOTNET_HOST_PATH", "Install it from https://dot.net", "dotnet");

    public static ExternalTool MetadataProcessor { get; } = new(
        "nanoFramework's metadata processor",
        "IRS_METADATA_PROCESSOR",
        "Install it with 'nuget install nanoFramework.Tools.MetadataProcessor.CLI' (outside Windows it needs Mono)",
        "nanoFramework.Tools.MetadataProcessor");

    public static ExternalTool Interpreter { get; } = new(
        "nanoFramework's interpreter", "IRS_NANOCLR", "Install it with 'dotnet tool install -g nanoclr'", "nanoclr", "nanoFramework.nanoCLR.test");

    /// <summary>Only in a 32-bit program do objects weigh what they do on a board. Its name does not tell it apart, so it takes a setting.</summary>
    public static ExternalTool Interpreter32 { get; } = new("nanoFramework's interpreter as a 32-bit program", "IRS_NANOCLR_32", "It is the POSIX target of nf-interpreter");

    public static ExternalTool Flasher { get; } = new("nanoff", "IRS_NANOFF", "Install it with 'dotnet tool install -g nanoff'", "nanoff");

    /// <summary>Where settings are read from.</summary>
    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    public string MissingMessage =>
        $"{Title} was not found. {HowToInstall}{(FileNames.Length > 0 ? ", then put it on PATH or" : ";")} set {Setting} to its file.";

    /// <summary>The program's file, or null. A setting that names no file is a mistake, and is not passed over.</summary>
    public string? Find()
    {
        if (Environment(Setting) is { Length: > 0 } chosen)
        {
            return File.Exists(chosen) ? Path.GetFullPath(chosen) : throw new InputException(chosen, null, $"no such file, but {Setting} names it as {Title}");
        }

        string[] folders = (Environment("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return FileNames.SelectMany(name => new[] { name, $"{name}.exe" })
            .SelectMany(name => folders.Select(folder => Path.GetFullPath(Path.Combine(folder, name))))
            .FirstOrDefault(File.Exists);
    }

    public string Require() => Find() ?? throw new InvalidOperationException(MissingMessage);

    /// <summary>Runs it to its end without a shell, hands over each line that it prints, and returns its exit code.</summary>
    public int Run(IEnumerable<string> arguments, Action<string> print, CancellationToken cancellation) => Execute(arguments, print, cancellation);

    /// <summary>The same, but it prints straight to this program's terminal.</summary>
    public int RunOnTerminal(IEnumerable<string> arguments, CancellationToken cancellation) => Execute(arguments, null, cancellation);

    private int Execute(IEnumerable<string> arguments, Action<string>? print, CancellationToken cancellation)
    {
        string file = Require();
        string[] command = Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".dll" => [Dotnet.Require(), file, .. arguments],
            ".exe" when !OperatingSystem.IsWindows() => ["mono", file, .. arguments],
            _ => [file, .. arguments],
        };
        using var process = new Process { StartInfo = new(command[0], command[1..]) { RedirectStandardOutput = print is not null, RedirectStandardError = print is not null } };

        // nanoff asks for .NET 8. This lets it take a later one where that is missing.
        process.StartInfo.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        var gate = new Lock();
        process.OutputDataReceived += Forward;
        process.ErrorDataReceived += Forward;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException($"{command[0]} cannot be started: {Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}. {HowToInstall}.", error);
        }

        if (print is not null)
        {
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
        }

        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
        {
            process.WaitForExit();
        }

        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode;

        void Forward(object sender, DataReceivedEventArgs line)
        {
            lock (gate)
            {
                if (line.Data is not null)
                {
                    print?.Invoke(line.Data);
                }
            }
        }
    }
}
