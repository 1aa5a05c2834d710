using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Host.Firmware;

/// <summary>Puts an image on a board with nanoff; with a target, nanoFramework's runtime goes first.</summary>
public sealed partial class FlashJob
{
    /// <summary>The runtime that the packages in the firmware's packages.config match. Change them together.</summary>
    public const string MatchingRuntime = "1.17.0.334";

    // A new runtime formats its drive at its first start, and a board that nanoff could not reset waits for its user.
    private const int TriesAfterUpdate = 12;
    private static readonly TimeSpan BetweenTries = TimeSpan.FromSeconds(5);

    private readonly string image;
    private readonly bool dryRun;
    private readonly string[]? update;
    private readonly string[] details;
    private readonly string[] deploy;

    /// <summary>A dry run only prints the commands, so it needs neither nanoff nor the image.</summary>
    public FlashJob(string port, string image, string? target, string? runtimeVersion, bool dryRun)
    {
        Require(port.Length > 0 && port[0] != '-', $"--port: {UserText.Quote(port)} is not a serial port, such as COM3 or /dev/ttyUSB0");
        Require(target is null || TargetName().IsMatch(target), $"--target: {UserText.Quote(target ?? "")} is not a target's name, such as ESP32_REV3 or ESP32_S3_QUAD");
        Require(target is null || !OtherChip().IsMatch(target), $"--target: {target} is another chip; the firmware runs on the classic ESP32 and the S3");
        Require(runtimeVersion is null || target is not null, "--runtime-version needs --target");
        Require(runtimeVersion is null || Version.TryParse(runtimeVersion, out _), $"--runtime-version: {UserText.Quote(runtimeVersion ?? "")} is not a version, such as 1.17.0.334");
        Require(image.Length > 0, "--image needs a file's name");
        (this.image, this.dryRun) = (image, dryRun);

        // Through the runtime, and not to an address: nanoff's default address is wrong for a classic ESP32.
        deploy = ["--nanodevice", "--deploy", "--serialport", port, "--image", Path.GetFullPath(image)];
        details = ["--nanodevice", "--devicedetails", "--serialport", port];
        update = target is null ? null : ["--update", "--target", target, "--serialport", port, "--fwversion", runtimeVersion ?? MatchingRuntime];
    }

    /// <summary>Whether this program's input and output are a terminal, which nanoff may then use.</summary>
    public bool HasTerminal { get; init; }

    public Action<TimeSpan, CancellationToken> Wait { get; init; } = (time, cancellation) => cancellation.WaitHandle.WaitOne(time);

    public void Run(ExternalTool flasher, Action<string> print, CancellationToken cancellation)
    {
        if (dryRun)
        {
            Array.ForEach(update is null ? [deploy] : new[] { update, deploy }, step => print(CommandLine(step)));
            return;
        }

        DeploymentImage.RequireValid(image);
        flasher.Require();
        if (update is not null)
        {
            // At its usual verbosity nanoff moves the cursor, and fails where there is none.
            string[] step = HasTerminal ? update : [.. update, "--verbosity", "minimal"];
            print(CommandLine(step));
            if ((HasTerminal ? flasher.RunOnTerminal(step, cancellation) : flasher.Run(step, print, cancellation)) is not 0 and int exitCode)
            {
                throw new InvalidOperationException($"nanoff failed with exit code {exitCode}");
            }
        }

        Deploy(flasher, print, cancellation);
    }

    private void Deploy(ExternalTool flasher, Action<string> print, CancellationToken cancellation)
    {
        print(CommandLine(deploy));
        for (int tries = 1; ; tries++)
        {
            if (update is not null)
            {
                Wait(BetweenTries, cancellation);
                cancellation.ThrowIfCancellationRequested();
            }

            bool isChecked = CheckRuntime(flasher, cancellation);
            var lines = new List<string>();
            int exitCode = flasher.Run(deploy, lines.Add, cancellation);
            if (exitCode != 0 && update is not null && tries < TriesAfterUpdate)
            {
                print(tries == 1 ? "The board does not answer yet. Press its reset button (EN or RST) now; this keeps trying for a minute." : "Still waiting for the board.");
                continue;
            }

            lines.ForEach(print);
            if (exitCode != 0)
            {
                string hint = update is null ? "a board that has no nanoFramework yet needs --target" : "the runtime is installed, so reset the board and run this again without --target";
                throw new InvalidOperationException($"nanoff failed with exit code {exitCode}; {hint}");
            }

            if (!isChecked && !CheckRuntime(flasher, cancellation))
            {
                print($"The board's runtime could not be checked. If the board stays mute, add --target, which installs {MatchingRuntime}.");
            }

            return;
        }
    }

    /// <summary>Throws where the runtime does not match the image, and returns false where the board does not say.</summary>
    private bool CheckRuntime(ExternalTool flasher, CancellationToken cancellation)
    {
        var lines = new List<string>();
        flasher.Run(details, lines.Add, cancellation);
        IReadOnlyList<string>? unmatched = NativeLibraries.Unmatched(File.ReadAllBytes(image), lines);
        if (unmatched is { Count: > 0 })
        {
            string advice = update is null ? $"add --target, which installs {MatchingRuntime}" : "choose a --target and a --runtime-version that suit the image";
            throw new InvalidOperationException($"the board's runtime does not match the image's {string.Join(", ", unmatched)}, so the board would stay mute; {advice}");
        }

        return unmatched is not null;
    }

    private static string CommandLine(string[] step) => string.Join(' ', step.Select(word => PlainWord().IsMatch(word) ? word : Quoted(word)).Prepend("nanoff"));

    private static string Quoted(string word) => OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static void Require(bool condition, string cause)
    {
        if (!condition)
        {
            throw new InputException(cause);
        }
    }

    [GeneratedRegex(@"^\w+\z")]
    private static partial Regex TargetName();

    [GeneratedRegex(@"(_|ESP32)(S2|C\d|H\d|P\d)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherChip();

    [GeneratedRegex(@"^[\w./:-]+\z")]
    private static partial Regex PlainWord();
}
