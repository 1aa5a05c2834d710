using Irs.Host.Firmware;
using Irs.Tests.Cli;

namespace Irs.Tests.Firmware;

[Trait("Speed", "Slow")]
public sealed class FirmwareCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_image_is_its_assemblies_each_padded_to_a_word()
    {
        string[] parts = [folder.Write("mscorlib.pe", [1, 2, 3, 4, 5]), folder.Write("Irs.Hal.pe", [6, 7, 8, 9]), folder.Write("App.pe", [10])];
        Assert.Equal([("mscorlib", 8L), ("Irs.Hal", 4L), ("App", 4L)], DeploymentImage.Write(folder["app.bin"], parts));
        Assert.Equal([1, 2, 3, 4, 5, 0, 0, 0, 6, 7, 8, 9, 10, 0, 0, 0], File.ReadAllBytes(folder["app.bin"]));
    }

    [Fact]
    public void A_build_outside_a_checkout_is_refused() => CliRun.Of("firmware", "build", "--source", folder.Path).Refused(folder.Path, "IrsFirmware.sln");

    [PosixFact]
    public void A_dry_run_prints_commands_that_a_shell_would_take()
    {
        CliRun run = CliRun.Of("firmware", "flash", "--port", "/dev/ttyUSB0", "--target", "ESP32_REV3", "--image", "/a b/it's $x.bin", "--dry-run");
        Assert.Equal(
            [
                "nanoff --update --target ESP32_REV3 --serialport /dev/ttyUSB0 --fwversion 1.17.0.334",
                @"nanoff --nanodevice --deploy --serialport /dev/ttyUSB0 --image '/a b/it'\''s $x.bin'",
            ],
            run.Succeeded().Lines);
    }

    [Theory]
    [InlineData("--target", "ESP32_C3", "another chip")]
    [InlineData("--target", "ESP32_S2_USB", "another chip")]
    [InlineData("--target", "ESP32 REV3", "not a target's name")]
    [InlineData("--runtime-version", "1.17", "needs --target")]
    [InlineData("--image", "", "needs a file's name")]
    public void A_bad_option_is_refused(string option, string value, string cause) =>
        CliRun.Of("firmware", "flash", "--port", "COM3", "--dry-run", option, value).Refused(option, cause);

    [Theory]
    [InlineData(null, "no such file")]
    [InlineData("", "not a nanoFramework deployment image")]
    [InlineData("MZ, not this", "not a nanoFramework deployment image")]
    [InlineData("NFMRK1 cut", "not a nanoFramework deployment image")]
    public void What_is_not_an_image_is_never_flashed(string? content, string cause)
    {
        string image = content is null ? folder["app.bin"] : folder.Write("app.bin", content);
        InputException error = Assert.Throws<InputException>(() => Flash(new FlashJob("COM3", image, null, null, dryRun: false)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_tool_says_how_to_install_it()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Flash(new FlashJob("COM3", Image(), null, null, dryRun: false)));
        Assert.Equal("nanoff was not found. Install it with 'dotnet tool install -g nanoff', then put it on PATH or set IRS_NANOFF to its file.", error.Message);
    }

    [PosixFact]
    public void A_tool_that_is_there_but_cannot_start_says_how_to_install_it()
    {
        string notExecutable = folder.Write("bin/nanoff", "");

        var error = Assert.Throws<InvalidOperationException>(() => Flash(new FlashJob("COM3", Image(), null, null, dryRun: false)));

        Assert.Equal($"{notExecutable} cannot be started: Permission denied. Install it with 'dotnet tool install -g nanoff'.", error.Message);
    }

    [Fact]
    public void A_setting_comes_before_the_path_and_must_name_a_file()
    {
        string onPath = folder.Write("bin/nanoff", "");
        string chosen = folder.Write("other", "");
        Assert.Equal(onPath, Flasher(null).Find());
        Assert.Equal(chosen, Flasher(chosen).Find());
        Assert.Contains("IRS_NANOFF", Assert.Throws<InputException>(Flasher(folder["typo"]).Find).Message, StringComparison.Ordinal);
    }

    private string Image() => folder.Write("my app; 1.bin", "NFMRK1..");

    private ExternalTool Flasher(string? setting) => ExternalTool.Flasher with { Environment = name => name == "PATH" ? folder["bin"] : setting };

    private List<string> Flash(FlashJob job)
    {
        var lines = new List<string>();
        job.Run(Flasher(null), lines.Add, CancellationToken.None);
        return lines;
    }
}
