using System.Buffers.Binary;
using System.Runtime.Versioning;
using System.Text;
using Irs.Host.Firmware;

namespace Irs.Tests.Firmware;

/// <summary>Flashing against a stand-in for nanoff 2.5.162, with the habits that its source shows.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class FlashingTests : IDisposable
{
    private const string Matching = "0x8EFB9944";

    private readonly TempFolder folder = new();
    private readonly List<string> printed = [];
    private int waits;

    public void Dispose() => folder.Dispose();

    private string[] Calls => File.ReadAllLines(folder["calls"]);

    [PosixFact]
    public void Without_a_terminal_the_matching_runtime_is_installed_with_no_cursor_and_the_image_follows_a_wait()
    {
        Flash("ESP32_REV3", Matching, silentCalls: 0);

        Assert.Equal(
            [
                "--update|--target|ESP32_REV3|--serialport|COM3|--fwversion|1.17.0.334|--verbosity|minimal",
                "--nanodevice|--devicedetails|--serialport|COM3",
                $"--nanodevice|--deploy|--serialport|COM3|--image|{folder["my app; 1.bin"]}",
            ],
            Calls);
        Assert.Equal((1, "Deploying managed application...OK"), (waits, printed[^1]));
    }

    [PosixFact]
    public void On_a_terminal_nanoff_keeps_its_verbosity_and_prints_for_itself()
    {
        Flash("ESP32_REV3", Matching, silentCalls: 0, hasTerminal: true, update: "exit 0");

        Assert.Equal("--update|--target|ESP32_REV3|--serialport|COM3|--fwversion|1.17.0.334", Calls[0]);
    }

    [PosixFact]
    public void A_board_that_waits_for_a_reset_is_asked_for_one_and_tried_again()
    {
        Flash("ESP32_S3_QUAD", Matching, silentCalls: 4);

        Assert.Single(printed, line => line.Contains("Press its reset button", StringComparison.Ordinal));
        Assert.Equal((3, "Deploying managed application...OK"), (waits, printed[^1]));
    }

    [PosixFact]
    [Trait("Speed", "Slow")]
    public void A_board_that_never_answers_ends_with_what_to_do()
    {
        Assert.EndsWith("needs --target", Failure(null, Matching, silentCalls: 99), StringComparison.Ordinal);
        Assert.Equal(0, waits);

        Assert.EndsWith("reset the board and run this again without --target", Failure("ESP32_REV3", Matching, silentCalls: 99), StringComparison.Ordinal);
        Assert.Equal(12, waits);
    }

    [PosixFact]
    public void A_runtime_that_does_not_match_is_named_and_the_boards_image_stays()
    {
        Assert.Equal(
            "the board's runtime does not match the image's System.Net, so the board would stay mute; add --target, which installs 1.17.0.334",
            Failure(null, "0x6DFA71D6", silentCalls: 0));
        Assert.DoesNotContain(Calls, call => call.Contains("--deploy", StringComparison.Ordinal));
    }

    [PosixFact]
    public void A_runtime_that_answers_too_late_for_the_check_is_checked_afterwards() =>
        Assert.Contains("does not match", Failure("ESP32_REV3", "0x6DFA71D6", silentCalls: 1), StringComparison.Ordinal);

    [PosixFact]
    public void A_failed_update_deploys_nothing()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Flash("ESP32_REV0", Matching, silentCalls: 0, update: "exit 3"));

        Assert.Equal(("nanoff failed with exit code 3", 1), (error.Message, Calls.Length));
    }

    [Fact]
    public void The_core_librarys_real_file_gives_its_name_and_checksum()
    {
        byte[] image = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "nano", "mscorlib.pe"));

        Assert.Equal([], NativeLibraries.Unmatched(image, ["  mscorlib v100.5.0.24, checksum 0x1549C856"])!);
        Assert.Equal(["mscorlib"], NativeLibraries.Unmatched(image, ["  mscorlib v100.5.0.19, checksum 0x445C7AF9"])!);
        Assert.Null(NativeLibraries.Unmatched(image, ["Error E2001"]));
    }

    private static byte[] Assembly(string name, uint checksum)
    {
        byte[] bytes = [.. "NFMRK1"u8, .. new byte[118], .. Encoding.ASCII.GetBytes(name), 0];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(20), checksum);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(84), 124);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(100), bytes.Length);
        return [.. bytes, .. new byte[-bytes.Length & 3]];
    }

    private string Failure(string? target, string netChecksum, int silentCalls) =>
        Assert.Throws<InvalidOperationException>(() => Flash(target, netChecksum, silentCalls)).Message;

    /// <summary>The board does not answer the first <paramref name="silentCalls"/> calls that reach for its runtime.</summary>
    private void Flash(string? target, string netChecksum, int silentCalls, bool hasTerminal = false, string? update = null)
    {
        const string MovesTheCursor = """case "$*" in *"--verbosity minimal"*) ;; *) [ -t 1 ] || { echo "Error E4000: The handle is invalid."; exit 160; } ;; esac""";
        string script = folder.Write("bin/nanoff", $$"""
            #!/bin/sh
            [ -n "$DOTNET_ROLL_FORWARD" ] || { echo "You must install or update .NET to run this application."; exit 150; }
            (IFS='|'; echo "$*") >> '{{folder["calls"]}}'
            if [ "$1" = --update ]; then
                {{update ?? MovesTheCursor}}
            elif [ "$(grep -c nanodevice '{{folder["calls"]}}')" -le {{silentCalls}} ]; then
                echo "Error E2001: Error occurred with listing nano devices."; exit 209
            elif [ "$2" = --devicedetails ]; then
                printf 'Native Assemblies:\n  System.Device.Gpio v100.1.0.6, checksum 0x097E7BC5\n  System.Net v100.2.0.14, checksum {{netChecksum}}\n'
            else
                echo "Deploying managed application...OK"
            fi
            """);
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        string image = folder.Write("my app; 1.bin", [.. Assembly("System.Device.Gpio", 0x097E7BC5), .. Assembly("System.Net", 0x8EFB9944), .. Assembly("Irs.Hal", 0)]);
        new FlashJob("COM3", image, target, null, dryRun: false) { HasTerminal = hasTerminal, Wait = (_, _) => waits++ }
            .Run(ExternalTool.Flasher with { Environment = _ => script }, printed.Add, CancellationToken.None);
    }
}
