using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

public class SettingsTests
{
    [Fact]
    public void A_draft_does_nothing_until_it_is_applied_and_can_be_taken_back()
    {
        var board = new VirtualBoard().Do([.. Office.Settings(), "CONF:ROLE IRS"]);
        Assert.Equal(("IRS", "NONE"), (board.Ask("CONF:ROLE?"), board.Ask("SYST:ROLE?")));
        Assert.Empty(board.OpenPins);
        board.Do("CONF:APPL", "CONF:ROLE BS", "CONF:REV");
        Assert.Equal(("IRS", "IRS"), (board.Ask("CONF:ROLE?"), board.Ask("SYST:ROLE?")));
        Assert.Equal([18, 22, 23], board.OpenPins.Order());
        board.Restart();
        Assert.Equal("NONE", board.Ask("SYST:ROLE?"));
    }

    [Fact]
    public void Settings_read_back_as_they_were_typed_or_as_their_default()
    {
        VirtualBoard board = Office.Terminal("conf:chip:layout \"00 DDDDDD; a,b\"", "conf:cal:elem:phas term,0,10.5,-20", "conf:cal:elem:phas term,2," + string.Join(',', new int[14]));
        Assert.Equal("IRS,-4,1.1,2.5,0,1,0", board.Ask("CONF:SITE:ANCH? 0"));
        Assert.Equal(("28000000000", "16,0.5,6", "HOST,IQ"), (board.Ask("CONF:SITE:FREQ?"), board.Ask("CONF:ARR? TERM"), board.Ask("CONF:REC?")));
        Assert.Equal("\"00 DDDDDD; a,b\"", board.Ask("CONF:CHIP:LAY?"));
        Assert.Equal(("10.5,-20,0,0,0,0,0,0,0,0,0,0", "0,0", "NONE"), (board.Ask("CONF:CAL:ELEM:PHAS? TERM,0"), board.Ask("CONF:CAL:ELEM:PHAS? TERM,14"), board.Ask("CONF:CAL:ELEM:PHAS? TERM,16")));
        board.Do("CONF:COD:SEED NONE", "CONF:SITE:POW none");
        Assert.Equal(("1", "NONE"), (board.Ask("CONF:COD:SEED?"), board.Ask("CONF:SITE:POW?")));
    }

    [Fact]
    public void Clearing_keeps_the_board_within_reach_and_releases_its_pins()
    {
        VirtualBoard board = Office.Anchor(0, "CONF:ADDR 9", "CONF:BAUD 9600").Do("STE 10", "CONF:CLE", "CONF:SAVE");
        Assert.Null(board.Weights);
        Assert.Empty(board.OpenPins);
        board.Restart();
        Assert.Equal(["CONF:ADDR 9", "CONF:BAUD 9600"], board.Listing());
    }

    [Theory]
    [InlineData("CONF:PIN:SEL 8", "CONFigure:PIN:SELect: pin 8 belongs to the flash")]
    [InlineData("CONF:PIN:ENAB 34", "CONFigure:PIN:ENABle: pin 34 is an input only")]
    [InlineData("CONF:PIN:TRIG 18", "CONFigure:PIN:TRIGger: pin 18 is also used by CONFigure:PIN:CLOCk")]
    [InlineData("CONF:PIN:SEL 22,22", "pin 22 is also used by CONFigure:PIN:SELect")]
    [InlineData("CONF:REC:IQ 35,35,0,0,0", "pin 35 is also used by CONFigure:RECeiver:IQ")]
    [InlineData("CONF:PIN:DIR 23", "pin 23 is also used")]
    [InlineData("CONF:CHIP NONE", "but not CONFigure:CHIP")]
    [InlineData("CONF:PIN:DATA NONE", "data pin")]
    [InlineData("CONF:LINK 1", "no anchor of this board's role")]
    [InlineData("CONF:LINK 9", "CONFigure:ARRay is not set for link 9")]
    [InlineData("CONF:ARR 0,16,0.01,6", "link 0: the spacing")]
    [InlineData("CONF:SITE:ANCH 2,NONE", "CONFigure:SITE:ANCHor is not set for link 2")]
    [InlineData("CONF:SITE:ANCH 2,BS,1,1,1,0,0,1", "exactly one base station")]
    [InlineData("CONF:SITE:ANCH 2,IRS,1,1,1,0,0,0", "link 2: an axis must not be zero")]
    [InlineData("CONF:SITE:FREQ NONE", "CONFigure:SITE:FREQuency is not set")]
    [InlineData("CONF:COD:TABL 0,0,0102", "link 0: a codebook has one state for each slot and element")]
    [InlineData("CONF:COD:LIKE 0,2", "has no table")]
    [InlineData("CONF:CAL:STAT:PHAS 0,0,0,180", "link 0: the calibration is for another number of bits")]
    [InlineData("CONF:CAL:ELEM:GAIN 0,0,1", "link 0: a calibration has one phase and one gain")]
    public void Settings_that_do_not_fit_are_refused_by_name_and_the_board_goes_on_as_it_was(string change, string words)
    {
        VirtualBoard board = Office.Anchor(0).Do("STAT 5");
        board.PinRules = (pin, use) => pin == 8 ? "belongs to the flash" : pin == 34 && use == PinUse.Output ? "is an input only" : null;
        board.Do(change).Refuses("CONF:SAVE", -221, words);
        Assert.Equal(Math.Tau * 5 / 64, board.Weights![15].Phase, 1e-9);
        board.Restart();
        Assert.Equal(Office.Anchor(0).Listing(), board.Listing());
    }

    [Fact]
    public void The_trigger_pin_is_an_output_on_the_base_station_alone()
    {
        static string? InputsOnly(int pin, PinUse use) => pin == 34 && use == PinUse.Output ? "is an input only" : null;
        VirtualBoard surface = Office.Anchor(0), baseStation = Office.Anchor(Office.BaseStationLink);
        surface.PinRules = baseStation.PinRules = InputsOnly;
        surface.Do("CONF:PIN:TRIG 34", "CONF:APPL");
        baseStation.Do("CONF:PIN:TRIG 34").Refuses("CONF:APPL", -221, "pin 34 is an input only");
    }

    [Fact]
    public void The_direction_pin_stays_taken_until_the_next_start()
    {
        VirtualBoard board = Office.Anchor(0, "CONF:PIN:DIR 26");
        board.Restart();
        board.Do("CONF:PIN:DIR NONE", "CONF:PIN:ENAB 26").Refuses("CONF:APPL", -221, "pin 26");
    }

    [Fact]
    public void A_port_that_will_not_open_leaves_the_old_settings_in_force()
    {
        VirtualBoard board = Office.Anchor(0);
        int opened = 0;
        board.WrapSpi = device => opened++ == 0 ? throw new InvalidOperationException("the bus\nis \"busy\"") : device;
        board.Do("CONF:ROLE TERM").Refuses("CONF:APPL", -240, "the bus is 'busy'");
        Assert.Equal("IRS", board.Ask("SYST:ROLE?"));
        Assert.NotNull(board.Do("STE 0").Weights);
    }

    [Fact]
    public void A_site_too_big_for_the_heap_is_refused_with_the_size_that_it_needs()
    {
        var board = new VirtualBoard { FreeMemory = 12_000 }.Do([.. Office.Settings(), "CONF:ROLE TERM"]);
        board.Ask("CONF:APPL");
        string[] words = board.Ask("SYST:ERR?").Split(' ');
        Assert.Equal("-225,\"Out of memory;this site needs # bytes, and 12000 are free\"", string.Join(' ', words).Replace(words[5], "#", StringComparison.Ordinal));
        int needed = (int)words[5].Numbers()[0];
        Assert.InRange(needed - Estimator.BytesNeeded(Office.Plan.ToSite(), Office.Codebook, Method.Joint, SampleKind.Coherent), 0, 18_000);
        Assert.Empty(board.OpenPins);

        board.FreeMemory = needed - 1;
        board.Refuses("CONF:APPL", -225);
        board.FreeMemory = needed;
        board.Do("CONF:APPL");

        // What the old settings hold is free for the new.
        board.FreeMemory = 9_000;
        board.Do("CONF:APPL");
    }

    [Fact]
    public void A_table_is_taken_only_in_order_and_only_while_there_is_room()
    {
        var board = new VirtualBoard().Do("CONF:COD:TABL 3,0,0102", "CONF:COD:TABL 3,2,03");
        board.Refuses("CONF:COD:TABL 3,2,03", -222, "or 3 to go on");
        board.FreeMemory = 4_000;
        board.Refuses("CONF:COD:TABL 3,3,04", -225);
        Assert.Equal("010203", board.Ask("CONF:COD:TABL? 3,0"));
        Assert.Empty(board.Do("CONF:COD:TABL 3,NONE").Listing());
    }

    [Fact]
    public void The_largest_codebook_is_uploaded_stored_and_played()
    {
        byte[] table = new byte[256 * 64];
        new Random(1).NextBytes(table);
        VirtualBoard board = Office.Anchor(0, [
            "CONF:ARR 0,64,0.5,8", "CONF:COD:SLOT 256", "CONF:COD:LIKE 0,31",
            .. table.Chunk(100).Select((piece, index) => $"CONF:COD:TABL 31,{100 * index},{Convert.ToHexString(piece)}")]);
        board.Restart();
        Assert.All(board.Listing(), line => Assert.InRange(line.Length, 1, Wire.MaxCommand));
        Assert.Equal("ON," + Convert.ToHexString(table[^64..]), board.Do("STAT:COD 255").Ask("STAT:HEX?"));
    }

    [Fact]
    public void A_calibration_picks_the_control_words_and_the_steered_states()
    {
        var wired = new ChipSettings { Elements = 2, Bits = 4, ClockPin = 18, DataPin = 23, SelectPins = [22] };
        var board = new VirtualBoard(wired).Do([
            .. Office.Wiring, "CONF:ROLE BS", "CONF:ARR 0,2,0.5,2", "CONF:CHIP:WORD 4",
            "CONF:CAL:CONT 0,0,0,3,9,14", "CONF:CAL:ELEM:PHAS 0,0,0,90", "CONF:APPL", "STE 0"]);

        // The second cable adds a quarter turn, so its element takes three quarters: word 14 of 16.
        Assert.Equal("ON,0,3", board.Ask("STAT?"));
        Assert.Equal(-Math.Tau * 2 / 16, board.Weights![1].Phase, 1e-9);
    }

    [Fact]
    public void A_board_without_a_chip_keeps_its_states_and_drives_no_pin()
    {
        var board = new VirtualBoard().Do("CONF:ROLE TERM", "CONF:ARR TERM,2,0.5,1", "CONF:APPL", "STAT 1,0");
        Assert.Equal("ON,1,0", board.Ask("STAT?"));
        Assert.Empty(board.OpenPins);
    }

    [Theory]
    [InlineData("HC595", "CONF:CHIP:WIR 0,7,8,9,10,11,12,-1,-2,-3,-4,-5,-6", "CONF:PIN:OE 19", "CONF:PIN:ENAB 21", "CONF:CHIP:ENAB LOW")]
    [InlineData("MAPS", "CONF:CHIP:FALL ON", "CONF:CHIP:CLOC 5e6")]
    [InlineData("PE44820", "CONF:CHIP:ADDR 3")]
    [InlineData("ADAR1000", "CONF:CHIP:PATH RX", "CONF:PIN:READ 19")]
    [InlineData("GPIO", "CONF:PIN:OUTP 1,2,3,4,5,6,7,8,9,10,11,12")]
    [InlineData("GENeric", "CONF:CHIP:LAY \"AA_dddddd\"", "CONF:CHIP:MODE 2")]
    public void Each_chips_settings_reach_its_driver(string chip, params string[] options)
    {
        ChipSettings wired = chip switch
        {
            "HC595" => new() { Wiring = [7, 8, 9, 10, 11, 12, -1, -2, -3, -4, -5, -6], OutputEnablePin = 19, EnablePin = 21, EnableLow = true },
            "MAPS" => new() { Falling = true },
            "PE44820" => new() { FirstAddress = 3 },
            "ADAR1000" => new() { Receive = true, ReadPin = 19 },
            "GPIO" => new() { OutputPins = [.. Enumerable.Range(1, 12)] },
            _ => new() { Layout = "AAdddddd", Mode = 2 },
        };
        (wired.Kind, wired.Elements, wired.ClockPin, wired.DataPin, wired.SelectPins) = (Enum.Parse<ChipKind>(chip, ignoreCase: true), 2, 18, 23, [22]);
        var board = new VirtualBoard(wired).Do([.. Office.Wiring, $"CONF:CHIP {chip}", .. options, "CONF:ROLE IRS", "CONF:ARR 0,2,0.5,6", "CONF:SAVE"]);
        board.Restart();
        board.Do("STAT 3,21");
        Assert.Equal([3, 21], board.Weights!.Select(weight => Math.Round(weight.Phase / Math.Tau * 64, 3)));
        Assert.Equal("0", board.Ask("*TST?"));
    }

    [Fact]
    public void Every_chip_has_its_name_in_its_place() => Assert.All(Enum.GetValues<ChipKind>(), kind =>
        Assert.Equal((int)kind, new VirtualBoard().Do($"CONF:CHIP {kind}").Firmware.Configuration.Draft.Number(Key.Chip)));
}
