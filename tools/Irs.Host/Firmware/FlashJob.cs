using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Host.Firmware;

/// <summary>Puts an image on a board with nanoff; with a target, nanoFramework's runtime goes first.</summary>
public sealed partial class FlashJob
{
    private readonly string image;
    private readonly bool dryRun;
    private readonly string[][] steps;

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
        string[] deploy = ["--nanodevice", "--deploy", "--serialport", port, "--image", Path.GetFullPath(image)];
        string[] version = runtimeVersion is null ? [] : ["--fwversion", runtimeVersion];
        steps = target is null ? [deploy] : [["--update", "--target", target, "--serialport", port, .. version], deploy];
    }

    public void Run(ExternalTool flasher, Action<string> print, CancellationToken cancellation)
    {
        if (!dryRun)
        {
            DeploymentImage.RequireValid(image);
            flasher.Require();
        }

        foreach (string[] step in steps)
        {
            print(string.Join(' ', step.Select(word => PlainWord().IsMatch(word) ? word : Quoted(word)).Prepend("nanoff")));
            if (!dryRun && flasher.Run(step, print, cancellation) is not 0 and int exitCode)
            {
                string hint = steps.Length == 1 ? "; a board that has no nanoFramework yet needs --target" : "";
                throw new InvalidOperationException($"nanoff failed with exit code {exitCode}{hint}");
            }
        }
    }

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
