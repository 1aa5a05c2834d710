using System.Text;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;
using Irs.Sim.Boards;

namespace Irs.Tests.Node;

public class StorageTests
{
    private static readonly string[] Surface = [.. Office.Wiring, "CONF:ROLE IRS", "CONF:ARR 0,4,0.5,6"];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [Trait("Speed", "Slow")]
    public void A_power_cut_at_any_byte_leaves_the_old_settings_or_the_new(int earlierSaves)
    {
        // Long enough to be written in two blocks.
        string[] change = [.. Surface, "CONF:ADDR 2", .. Enumerable.Range(1, 5).Select(array => $"CONF:COD:TABL {array},0,{new string('1', 190)}")];
        var before = new VirtualBoard();
        for (int save = 0; save < earlierSaves; save++)
        {
            before.Do([.. Surface, "CONF:SAVE"]);
        }

        string[] old = before.Listing();
        string[] wanted = before.Do(change).Listing();
        var outcomes = new List<bool>();
        for (bool saved = false; !saved;)
        {
            var flash = new FailingStorage(Copy(before.Storage), outcomes.Count);
            saved = Record.Exception(() => new SettingsStore(flash).Save(before.Firmware.Configuration.Draft)) is null;
            var after = new VirtualBoard { Storage = flash.Kept };
            string[] found = after.Listing();
            outcomes.Add(found.SequenceEqual(wanted));
            Assert.Equal(outcomes[^1] ? wanted : old, found);
            Assert.Equal(found.Length > 0, after.OpenPins.Count > 0);

            // Whatever the cut left, a second cut early in the next save loses nothing more.
            Assert.Throws<CommandException>(() => new SettingsStore(new FailingStorage(flash.Kept, 20)).Save(new Settings()));
            after.Restart();
            Assert.Equal(found, after.Listing());
        }

        Assert.InRange(outcomes.Count, 1100, 1400);
        Assert.Equal((false, true), (outcomes[0], outcomes[^1]));
    }

    [Fact]
    public void With_any_byte_damaged_the_board_drives_no_pin_and_says_why()
    {
        // Saved twice, so that falling back on the settings before the last would show.
        IStorage sound = new VirtualBoard().Do([.. Surface, "CONF:SAVE", "CONF:PIN:SEL 25", "CONF:SAVE"]).Storage;
        for (int at = 0; at < Copy(sound).Files[1].Count; at++)
        {
            VirtualStorage damaged = Copy(sound);
            damaged.Files[1][at] ^= 1;
            var board = new VirtualBoard { Storage = damaged };
            board.HasError(-315, "damaged");
            Assert.Empty(board.OpenPins);
            Assert.Equal("1", board.Ask("*TST?"));
        }
    }

    [Fact]
    public void A_save_that_fails_changes_nothing()
    {
        var flash = new FailingStorage(new VirtualStorage(), int.MaxValue);
        var board = new VirtualBoard { Storage = flash }.Do([.. Surface, "CONF:SAVE", "CONF:ROLE BS"]);
        flash.StepsLeft = 30;
        board.Refuses("CONF:SAVE", -250, "no power");
        Assert.Equal("IRS", board.Ask("SYST:ROLE?"));
    }

    [Fact]
    public void The_port_is_open_before_the_site_is_taken_up_and_the_first_fix_builds_the_estimator()
    {
        VirtualBoard board = Office.Terminal("CONF:BAUD 9600");
        var order = new List<string>();
        board.OpeningSerial = baud => order.Add($"{baud} baud");
        board.WrapSpi = device =>
        {
            order.Add("chip");
            return device;
        };
        board.Restart();
        Assert.Equal(["9600 baud", "chip"], order);
        Assert.True(board.Firmware.Configuration.Station!.BytesOwed > 10_000);
        Assert.Equal(0, board.Do("EST").Firmware.Configuration.Station!.BytesOwed);
    }

    [Fact]
    public void Settings_from_a_later_version_are_not_guessed_at()
    {
        VirtualBoard board = Holding(["IRS-SETTINGS 2", .. Surface]);
        board.HasError(-315, "another version");
        Assert.Empty(board.OpenPins);
    }

    [Fact]
    public void A_setting_that_this_version_does_not_know_leaves_the_board_at_its_address_without_a_role()
    {
        VirtualBoard board = Holding(["IRS-SETTINGS 1", "CONF:ADDR 5", .. Surface, "CONF:FUT 1"]);
        board.HasError(-315, "CONF:FUT");
        Assert.Equal(Talking.Sealed("!5,0,0 NONE"), board.Ask(Talking.Wrapped(5, 0, "SYST:ROLE?")));
    }

    [Fact]
    public void Stored_settings_that_this_board_cannot_take_leave_it_at_its_address_with_them_in_the_draft()
    {
        VirtualBoard board = Holding(["IRS-SETTINGS 1", .. Surface, "CONF:ADDR 5"]);
        board.PinRules = (pin, _) => pin == 22 ? "does not exist" : null;
        board.HasError(-221, "pin 22 does not exist");
        Assert.Empty(board.OpenPins);
        Assert.Equal(Talking.Sealed("!5,0,0 NONE"), board.Ask(Talking.Wrapped(5, 0, "SYST:ROLE?")));
        Assert.Equal("IRS", board.Do("CONF:PIN:SEL 25", "CONF:SAVE").Ask("SYST:ROLE?"));
    }

    [Fact]
    public void The_sample_of_version_1_opens_and_is_stored_again_byte_for_byte()
    {
        byte[] sample = File.ReadAllBytes(Repository.Source["tests/Irs.Tests/Samples/board-settings-1.txt"]);
        var flash = new VirtualStorage();
        flash.Files[0].AddRange(sample);
        var board = new VirtualBoard { Storage = flash }.Do("CONF:SAVE");
        Assert.Equal("TERMINAL", board.Ask("SYST:ROLE?"));
        Assert.Equal(Encoding.ASCII.GetString(sample), Encoding.ASCII.GetString([.. flash.Files[1]]));
    }

    /// <summary>A board whose storage holds these lines under a good CRC.</summary>
    internal static VirtualBoard Holding(string[] lines)
    {
        var flash = new VirtualStorage();
        flash.Files[0].AddRange(Encoding.Latin1.GetBytes($"{string.Join('\n', lines)}\nEND {Talking.Crc(string.Concat(lines)):X8}\n"));
        return new VirtualBoard { Storage = flash };
    }

    private static VirtualStorage Copy(IStorage storage)
    {
        var copy = new VirtualStorage();
        copy.Files[0].AddRange(((VirtualStorage)storage).Files[0]);
        copy.Files[1].AddRange(((VirtualStorage)storage).Files[1]);
        return copy;
    }

    /// <summary>Flash that loses its power after some steps, each a byte written or a file emptied.</summary>
    private sealed class FailingStorage(VirtualStorage kept, int steps) : IStorage
    {
        public VirtualStorage Kept => kept;

        public int StepsLeft { get; set; } = steps;

        public int Read(int file, int offset, byte[] buffer) => kept.Read(file, offset, buffer);

        public void Clear(int file)
        {
            Step();
            kept.Clear(file);
        }

        public void Append(int file, byte[] bytes, int count)
        {
            foreach (byte next in bytes.AsSpan(0, count))
            {
                Step();
                kept.Files[file].Add(next);
            }
        }

        private void Step() => StepsLeft = StepsLeft > 0 ? StepsLeft - 1 : throw new IOException("no power");
    }
}
