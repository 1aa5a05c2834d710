namespace Irs.Hal;

/// <summary>Which phase shifters an array has and how they are wired. A chip ignores the settings that are not its own.</summary>
public sealed class ChipSettings
{
    public const int NoPin = -1;

    public ChipKind Kind { get; set; }

    public int Elements { get; set; } = 16;

    /// <summary>A panel's columns, whose element <c>row * Columns + column</c> has that number; 0 for a linear array.</summary>
    public int Columns { get; set; }

    /// <summary>Whether the chips' channels run along a panel's columns, one column after another, and not along its rows.</summary>
    public bool ByColumns { get; set; }

    /// <summary>Whether every other row, or column, is wired backward.</summary>
    public bool Serpentine { get; set; }

    /// <summary>Whether the first channel is in the last column, and not in column 0.</summary>
    public bool FromLastColumn { get; set; }

    /// <summary>Whether the first channel is in the last row, and not in row 0.</summary>
    public bool FromLastRow { get; set; }

    /// <summary>For any other order, the channel of each element. Channels count from 1 to at most 256, on through all the chips.</summary>
    public int[] Channels { get; set; } = new int[0];

    /// <summary>The bits of a state, as in the codebook.</summary>
    public int Bits { get; set; } = 6;

    /// <summary>Whether the phase falls as the control word rises. A calibration's control words are sent as they are.</summary>
    public bool Falling { get; set; }

    public int ClockPin { get; set; } = NoPin;

    public int DataPin { get; set; } = NoPin;

    /// <summary>MISO, for the ADAR1000's self-test.</summary>
    public int ReadPin { get; set; } = NoPin;

    /// <summary>The chip selects, which are also RCLK and LE, in the order of their elements.</summary>
    public int[] SelectPins { get; set; } = new int[0];

    public int ClockHz { get; set; } = 1_000_000;

    /// <summary>The line that switches the whole array on.</summary>
    public int EnablePin { get; set; } = NoPin;

    /// <summary>Whether the enable line is low for on.</summary>
    public bool EnableLow { get; set; }

    /// <summary>A line whose low pulse makes all elements change together: a DAC's LDAC, or the latch of parallel lines or of a generic chip.</summary>
    public int LoadPin { get; set; } = NoPin;

    /// <summary>74HC595: OE, which is held high until a pattern is latched.</summary>
    public int OutputEnablePin { get; set; } = NoPin;

    /// <summary>GPIO: the pin of each output.</summary>
    public int[] OutputPins { get; set; } = new int[0];

    /// <summary>74HC595, GPIO and generic: the bits of an element's control word; 0 for as many as a state, or the layout, has.</summary>
    public int WordBits { get; set; }

    /// <summary>
    /// 74HC595 and GPIO: the line that each output carries, from QA of the nearest register on. Line <c>1 + element * WordBits + bit</c>
    /// is a bit of an element's word, a negative number is that line inverted, and 0 stays low. When empty, it is 1, 2, 3 ...
    /// </summary>
    public int[] Wiring { get; set; } = new int[0];

    /// <summary>PE44820, ADAR1000 and generic: the address of the first chip on each select.</summary>
    public int FirstAddress { get; set; }

    /// <summary>ADAR1000: whether the receive path is steered, not the transmit path.</summary>
    public bool Receive { get; set; }

    /// <summary>ADAR1000: the gate voltage of an outside PA whose channel does not transmit, -4,800 to 0. The four defaults pinch the amplifiers off.</summary>
    public int PaOffMillivolts { get; set; } = -2500;

    /// <summary>ADAR1000: the same while it transmits.</summary>
    public int PaOnMillivolts { get; set; } = -2500;

    /// <summary>ADAR1000: the gate voltage of the outside LNAs while the chip does not receive. With 0 for both, their gates are left open.</summary>
    public int LnaOffMillivolts { get; set; } = -2000;

    /// <summary>ADAR1000: the same while it receives.</summary>
    public int LnaOnMillivolts { get; set; } = -2000;

    /// <summary>AD5668, DAC8568 and LTC2668: whether the reference comes from outside the chip.</summary>
    public bool ExternalReference { get; set; }

    /// <summary>LTC2668: the datasheet's span code, 0 to 4; 0 is 0 to 5 V.</summary>
    public int Span { get; set; }

    /// <summary>
    /// Generic: one word in wire order, a character a bit. 0 and 1 are fixed; D is the control word and A the address, most
    /// significant bit first; d and a are least significant first. Spaces and underscores are ignored.
    /// </summary>
    public string Layout { get; set; } = "";

    /// <summary>Generic: the SPI mode, 0 to 3.</summary>
    public int Mode { get; set; }

    /// <summary>Generic: whether the chips on a select form a chain, which takes all their words in one transaction.</summary>
    public bool Chained { get; set; }

    /// <summary>Generic: hexadecimal transactions, with commas between them, that each select is sent once at the start.</summary>
    public string StartFrames { get; set; } = "";

    /// <summary>Generic: the same, sent after the words to make them take effect.</summary>
    public string LoadFrames { get; set; } = "";

    /// <summary>The bits of an element's control word on parallel outputs.</summary>
    internal int ChosenWordBits => WordBits == 0 ? Bits : WordBits;

    /// <summary>The chips' channels, up to the last that has an element. To a driver, these are the elements.</summary>
    internal int DrivenChannels
    {
        get
        {
            int last = Elements;
            foreach (int channel in Channels)
            {
                last = channel > last ? channel : last;
            }

            return last;
        }
    }

    /// <summary>Throws an ArgumentException that names the cause unless <see cref="Open"/> would take these settings. It touches no pin.</summary>
    /// <returns>The bytes of the frame that sets every element.</returns>
    public int Check(int[] controls) => Build(new UnconnectedPorts(), controls).FrameLength;

    /// <summary>Checks as <see cref="Check"/> does, and returns the heap that the array's tables and this many prepared codewords take on a board.</summary>
    public int BytesNeeded(int[] controls, int codewords) =>
        Build(new UnconnectedPorts(), controls).Bytes(codewords) + (sizeof(int) * Wiring.Length);

    /// <summary>
    /// Opens the pins, once the settings have passed <see cref="Check"/>, and returns the array, switched off.
    /// <paramref name="controls"/> is a calibration's control word for each state, or empty.
    /// </summary>
    public PhaseArray Open(IChipPorts ports, int[] controls)
    {
        Check(controls);
        PhaseArray array = Build(ports, controls);
        array.StartIfUrgent();
        return array;
    }

    internal ISpiDevice[] OpenSpi(IChipPorts ports, int selects, int mode, int maxClockHz)
    {
        Rules.Require(ClockPin != NoPin && DataPin != NoPin, "an SPI chip needs a clock pin and a data pin");
        Rules.Require(SelectPins.Length == selects, "this chip needs " + selects.ToString() + " select pin(s) for " + DrivenChannels.ToString() + (Channels.Length == 0 ? " elements" : " channels"));
        Rules.Require(ClockHz >= 1_000 && ClockHz <= maxClockHz, "this chip's clock lies between 1000 and " + maxClockHz.ToString() + " Hz");
        return ports.OpenSpi(ClockPin, DataPin, ReadPin, SelectPins, mode, ClockHz);
    }

    private PhaseArray Build(IChipPorts ports, int[] controls)
    {
        Rules.Require(Elements is >= 1 and <= Rules.MaxElements, "an array has 1 to 4096 elements");
        Rules.Require(Elements <= Rules.MaxChannels || Kind == ChipKind.Hc595, "only 74HC595s drive more than 256 elements");
        Rules.Require(Bits is >= 1 and <= Rules.MaxStateBits, "a phase shifter has 1 to 8 bits");
        Rules.Require(WordBits is >= 0 and <= Rules.MaxWordBits, "a control word has 1 to 16 bits");
        Rules.Require(controls.Length == 0 || controls.Length == 1 << Bits, "the calibration is for another number of bits");
        ElementMap map = MapElements();

        // First, because opening an SPI device clocks bits into the chips.
        IOutputPin? enable = EnablePin == NoPin ? null : ports.OpenOutput(EnablePin, EnableLow);
        if (enable != null && EnableLow)
        {
            enable = new InvertedPin(enable);
        }

        PhaseDriver driver = OpenDriver(map, ports);
        return new PhaseArray(driver, new FrameEncoder(driver, controls.Length > 0 ? controls : PhaseArray.PlainWords(driver, Bits, Falling), map), enable);
    }

    private ElementMap MapElements()
    {
        int columns = Columns == 0 ? Elements : Columns;
        bool ordered = ByColumns || Serpentine || FromLastColumn || FromLastRow;
        bool wired = Wiring.Length > 0 && Kind is ChipKind.Hc595 or ChipKind.Gpio;
        Rules.Require(columns > 0 && Elements % columns == 0, "a panel's elements are a whole number of rows");
        Rules.Require((ordered ? 1 : 0) + (wired ? 1 : 0) + (Channels.Length > 0 ? 1 : 0) <= 1, "give only one of the wiring, the channels, and an order with its corner");
        return new ElementMap(columns, Elements / columns, ByColumns, Serpentine, FromLastColumn, FromLastRow, Channels);
    }

    private PhaseDriver OpenDriver(ElementMap map, IChipPorts ports) => Kind switch
    {
        ChipKind.Hc595 => new Hc595Driver(this, ports),
        ChipKind.Maps => new MapsDriver(this, ports),
        ChipKind.Pe44820 => new Pe44820Driver(this, ports),
        ChipKind.Adar1000 => new Adar1000Driver(this, map, ports),
        ChipKind.Gpio => new GpioDriver(this, ports),
        ChipKind.Ad5668 or ChipKind.Dac8568 => new Ad5668Driver(this, ports),
        ChipKind.Ltc2668 => new Ltc2668Driver(this, ports),
        ChipKind.Mcp4922 => new Mcp4922Driver(this, ports),
        ChipKind.Generic => GenericDriver.Open(this, ports),
        _ => throw new System.ArgumentException("there is no such chip"),
    };
}
