using System.CommandLine;
using Irs.Host.Firmware;

namespace Irs.Cli.Commands;

/// <summary><c>irs firmware</c>: make the image, and put it on a board.</summary>
internal static class FirmwareCommand
{
    private const string DefaultImage = "irs-firmware.bin";
    private const string FlashExample = "irs firmware flash --port /dev/ttyUSB0 --target ESP32_REV3";

    public static Command Create(Shell shell) =>
        new IrsCommand("firmware", "Build the ESP32 image and flash it.", "irs firmware build", FlashExample) { Build(shell), Flash(shell) };

    private static IrsCommand Build(Shell shell)
    {
        Option<string> source = Options.Folder("--source", "A clone of IrsFirmware, if this is not run in one.");
        Option<string> output = ImageOption("--out", "Where the image goes.");
        var command = new IrsCommand("build", "Compile the firmware into one image for the classic ESP32 and the S3.", "irs firmware build --out irs-firmware.bin") { source, output };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            var checkout = Checkout.Find(parsed.GetValue(source));
            shell.Note($"Building the firmware in {checkout.Root}");
            IReadOnlyList<(string Name, long Bytes)> parts = DeploymentImage.Build(checkout, path, shell.Cancellation);
            shell.Table(["Assembly", "Bytes"], parts.Select(part => new[] { part.Name, $"{part.Bytes:N0}" }));
            shell.Print($"Wrote {path}: {parts.Sum(part => part.Bytes):N0} bytes.");
        });
        return command;
    }

    private static IrsCommand Flash(Shell shell)
    {
        var port = new Option<string>("--port") { Description = "The board's own USB port, such as COM3 or /dev/ttyUSB0.", HelpName = "PORT", Required = true };
        Option<string> image = ImageOption("--image", "The image from 'irs firmware build'.");
        var target = new Option<string>("--target")
        {
            Description = "Install nanoFramework first, as a new board needs: ESP32_REV0, ESP32_REV3, ESP32_PSRAM_REV3, ESP32_S3_QUAD, ESP32_S3_OCTAL or another of nanoff's targets.",
            HelpName = "NAME",
        };
        var version = new Option<string>("--runtime-version") { Description = $"The nanoFramework version to install, in place of {FlashJob.MatchingRuntime}, which matches the image.", HelpName = "VERSION" };
        Option<bool> dryRun = Options.Flag("--dry-run", "Print the nanoff commands, and run nothing.");
        var command = new IrsCommand("flash", "Put the image on a board, with nanoff.", FlashExample, "irs firmware flash --port COM3 --dry-run") { port, image, target, version, dryRun };
        command.SetAction(parsed =>
        {
            var job = new FlashJob(parsed.GetRequiredValue(port), parsed.GetRequiredValue(image), parsed.GetValue(target), parsed.GetValue(version), parsed.GetValue(dryRun))
            {
                HasTerminal = shell.OutputIsLive && !Console.IsInputRedirected,
            };
            job.Run(ExternalTool.Flasher, shell.Print, shell.Cancellation);
        });
        return command;
    }

    private static Option<string> ImageOption(string name, string description)
    {
        Option<string> option = Options.File(name, description);
        option.DefaultValueFactory = _ => DefaultImage;
        return option;
    }
}
