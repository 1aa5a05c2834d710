using System.Numerics;
using Irs.Core;
using Irs.Hal;
using Irs.Sim.Chips;

namespace Irs.Sim;

/// <summary>
/// Models of an array's chips, soldered to a board's pins as the settings say. A driver that opens
/// other pins, or the wrong SPI mode, is not heard.
/// </summary>
internal sealed class VirtualChips : IChipPorts
{
    private readonly ChipSettings wired;
    private readonly Shifters shifters;
    private readonly Dictionary<int, VirtualPin> pins = [];
    private readonly Dictionary<int, ChipModel> selects = [];
    private readonly VirtualPin? enable;
    private readonly VirtualPin? outputsDisabled;
    private readonly VirtualPin? load;

    /// <summary><paramref name="truth"/> is what the hardware really does in each state; without it, the chips are ideal.</summary>
    public VirtualChips(ChipSettings wired, Calibration? truth)
    {
        wired.Check([]);
        this.wired = wired;
        shifters = new Shifters(Soldering.ElementOfEachChannel(wired), wired.Falling, truth);
        enable = Solder(wired.EnablePin, restsHigh: wired.EnableLow);
        load = Solder(wired.LoadPin, restsHigh: true);
        outputsDisabled = wired.Kind == ChipKind.Hc595 ? Solder(wired.OutputEnablePin, restsHigh: true) : null;
        if (wired.Kind == ChipKind.Gpio)
        {
            new GpioModel(shifters, wired, [.. wired.OutputPins.Select(pin => Solder(pin, restsHigh: false) ?? new VirtualPin(false))], load).Connect();
            return;
        }

        foreach ((int select, int pin) in wired.SelectPins.Index())
        {
            selects[pin] = Model(select);
        }
    }

    /// <summary>The factor that each element applies while the array is on, updated in place.</summary>
    public Complex[] Weights => shifters.Weights;

    /// <summary>False while the enable line, or a shift register's OE, says off.</summary>
    public bool IsOn => enable?.IsHigh != wired.EnableLow && outputsDisabled?.IsHigh != true;

    /// <summary>The ADAR1000s, in the order of their channels.</summary>
    public IEnumerable<Adar1000Chip> Beamformers => selects.Values.OfType<Adar1000Model>().SelectMany(model => model.Chips);

    private int Mode => wired.Kind switch
    {
        ChipKind.Ad5668 or ChipKind.Dac8568 => 1,
        ChipKind.Generic => wired.Mode,
        _ => 0,
    };

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        bool heard = clockPin == wired.ClockPin && dataPin == wired.DataPin && mode == Mode;
        bool readable = readPin != ChipSettings.NoPin && readPin == wired.ReadPin;
        return [.. selectPins.Select(pin => new Connection(heard ? selects.GetValueOrDefault(pin) : null, readable))];
    }

    public IOutputPin OpenOutput(int pin, bool high)
    {
        VirtualPin wire = pins.GetValueOrDefault(pin) ?? new VirtualPin(high);
        wire.Write(high);
        return wire;
    }

    private VirtualPin? Solder(int pin, bool restsHigh) => pin == ChipSettings.NoPin ? null : pins[pin] = new VirtualPin(restsHigh);

    private ChipModel Model(int select) => wired.Kind switch
    {
        ChipKind.Hc595 => new Hc595Model(shifters, wired),
        ChipKind.Maps => new MapsModel(shifters, shifters.Channels),
        ChipKind.Pe44820 => new Pe44820Model(shifters, select * (16 - wired.FirstAddress), wired.FirstAddress),
        ChipKind.Adar1000 => new Adar1000Model(shifters, [.. Enumerable.Range(0, 4).Select(address => Adar1000At(select, address))]),
        ChipKind.Ad5668 or ChipKind.Dac8568 => new Ad5668Model(shifters, select * 8, load ?? new VirtualPin(true), wired.ExternalReference),
        ChipKind.Ltc2668 => new Ltc2668Model(shifters, select * 16, load ?? new VirtualPin(true), wired.ExternalReference, wired.Span),
        ChipKind.Mcp4922 => new Mcp4922Model(shifters, select * 2, load ?? new VirtualPin(false)),
        _ => new GenericModel(shifters, wired, select, load),
    };

    private Adar1000Chip? Adar1000At(int select, int address)
    {
        int firstChannel = 4 * ((select * (4 - wired.FirstAddress)) + address - wired.FirstAddress);
        return address >= wired.FirstAddress && firstChannel < shifters.Channels ? new Adar1000Chip(shifters, firstChannel, wired.Receive) : null;
    }

    /// <summary>SPI has no acknowledgement, so a write that reaches no chip succeeds.</summary>
    private sealed class Connection(ChipModel? chip, bool readable) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count) => chip?.Write(bytes, offset, count) ?? true;

        public bool Transfer(byte[] sent, byte[] received)
        {
            Array.Clear(received);
            return readable && (chip?.Transfer(sent, received) ?? true);
        }
    }
}
