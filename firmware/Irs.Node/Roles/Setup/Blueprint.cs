using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>What settings with a role describe, checked as a whole before any pin is touched. A misfit is an ArgumentException.</summary>
internal sealed class Blueprint
{
    // Sizes under nanoFramework: an array's header and its reference; an anchor with its vectors; a role with its driver and its single pins; one more pin.
    private const int ArrayOverhead = 44;
    private const int BytesForEachAnchor = 240;
    private const int BytesForTheRole = 2300;
    private const int BytesForEachPin = 150;

    public Blueprint(Settings settings)
    {
        var builder = new SiteBuilder(settings);
        var codebooks = new CodebookBuilder(settings);
        Settings = settings;
        Role = (Role)settings.Number(Key.Role);
        Link = settings.Number(Key.Link);
        int own = Role == Role.Terminal ? ArrayField.Terminal : Link;
        Array = builder.Array(own);
        Site = builder.Site(Role == Role.Terminal);
        Codebook = Role == Role.Terminal && Site != null ? codebooks.Codebook(Site) : null;
        Codewords = Codebook == null ? codebooks.Codewords(own, Role, 1) : Codebook.Terminal;
        IsSeparable = codebooks.IsSeparable(own);
        Controls = builder.Controls(own);
        Chip = settings.Has(Key.Chip) ? ReadChip() : null;
        RequireConsistent();

        int shifters = Chip != null
            ? Chip.BytesNeeded(Controls, PreparedCodewords) + (BytesForEachPin * (Chip.SelectPins.Length + Chip.OutputPins.Length))
            : (sizeof(int) << Codewords.Bits) + (5 * Array.Elements) + (PreparedCodewords * (Array.Elements + ArrayOverhead));
        Bytes = BytesForTheRole + Array.Elements + shifters + (Site == null ? 0 : Site.Links * BytesForEachAnchor);
        if (Site != null)
        {
            // An anchor in the near field keeps a phase for each element, to aim by.
            Bytes += Codebook != null ? FixMaker.BytesNeeded(Site, Codebook, Method, Kind) : Site.Propagation.NearField ? sizeof(int) * Array.Elements : 0;
        }

        Bytes += builder.TableBytes + codebooks.TableBytes + CellCheck.BytesNeeded(settings, Role == Role.BaseStation && Site != null ? Site.Links : 0);
    }

    public Settings Settings { get; }

    public Role Role { get; }

    /// <summary>An anchor's own link.</summary>
    public int Link { get; }

    public AntennaArray Array { get; }

    public ArrayCodebook Codewords { get; }

    /// <summary>Whether each state of a codeword is its column's plus its row's.</summary>
    public bool IsSeparable { get; }

    public ChipSettings? Chip { get; }

    public int[] Controls { get; }

    public Site? Site { get; }

    /// <summary>What every array plays, on a terminal with a site.</summary>
    public Codebook? Codebook { get; }

    /// <summary>The heap that the board holds in this role.</summary>
    public int Bytes { get; }

    public Method Method => (Method)Settings.Number(Key.Method);

    public SampleKind Kind => Settings.Receiver.Kind;

    /// <summary>A cell waits for each fix, so there a terminal that is given no limit takes one that suits the site.</summary>
    public int WorkLimit => Settings.Has(Key.WorkLimit) || !Settings.IsOn(Key.CellCarrier) ? Settings.Number(Key.WorkLimit) : Estimator.SuitableWorkLimit(Site!, Codebook!, Kind);

    public bool HasAdc => Settings.Receiver.IsAdc;

    /// <summary>The codebook's, the parking beam, and a base station's beam for each link.</summary>
    public int PreparedCodewords => Codewords.Slots + 1 + (Role == Role.BaseStation && Site != null ? Site.Links : 0);

    private void RequireConsistent()
    {
        if (Role != Role.Terminal && Site != null && (Link >= Site.Links || Site.Anchor(Link).Role != Role))
        {
            throw new ArgumentException(Keys.Name(Key.Link) + " is " + Link.ToString() + ", but the site has no anchor of this board's role there");
        }

        if (Settings.Has(Key.TriggerPin) && Settings.Number(Key.Period) <= Settings.Number(Key.Settle))
        {
            throw new ArgumentException(Keys.Name(Key.Period) + " must be longer than " + Keys.Name(Key.Settle));
        }

        Key inputs = Kind == SampleKind.Coherent ? Key.IqInputs : Key.Detector;
        if (Role == Role.Terminal && HasAdc && !Settings.Has(inputs))
        {
            throw new ArgumentException("the ADC needs " + Keys.Name(inputs));
        }
    }

    private ChipSettings ReadChip() => new()
    {
        Kind = (ChipKind)Settings.Number(Key.Chip),
        Elements = Array.Elements,
        Columns = Array.IsPlanar ? Array.Columns : 0,
        Bits = Codewords.Bits,
        Falling = Settings.IsOn(Key.Falling),
        ClockPin = Pin(Key.ClockPin),
        DataPin = Pin(Key.DataPin),
        ReadPin = Pin(Key.ReadPin),
        SelectPins = Settings.List(Key.SelectPins),
        ClockHz = Settings.Number(Key.ClockHz),
        EnablePin = Pin(Key.EnablePin),
        EnableLow = Settings.IsOn(Key.EnableLow),
        LoadPin = Pin(Key.LoadPin),
        OutputEnablePin = Pin(Key.OutputEnablePin),
        OutputPins = Settings.List(Key.OutputPins),
        WordBits = Settings.Number(Key.WordBits),
        Wiring = Settings.List(Key.Wiring),
        ByColumns = Settings.Order.ByColumns,
        Serpentine = Settings.Order.Serpentine,
        FromLastColumn = Settings.Corner.InLastColumn,
        FromLastRow = Settings.Corner.InLastRow,
        Channels = Settings.List(Key.Channels),
        PaOffMillivolts = Settings.Bias.PaOffMillivolts,
        PaOnMillivolts = Settings.Bias.PaOnMillivolts,
        LnaOffMillivolts = Settings.Bias.LnaOffMillivolts,
        LnaOnMillivolts = Settings.Bias.LnaOnMillivolts,
        FirstAddress = Settings.Number(Key.FirstAddress),
        Receive = Settings.IsOn(Key.ReceivePath),
        ExternalReference = Settings.IsOn(Key.ExternalReference),
        Span = Settings.Number(Key.Span),
        Layout = Settings.Text(Key.Layout),
        Mode = Settings.Number(Key.SpiMode),
        Chained = Settings.IsOn(Key.Chained),
        StartFrames = Settings.Text(Key.StartFrames),
        LoadFrames = Settings.Text(Key.LoadFrames),
    };

    private int Pin(Key key) => Settings.Number(key, ChipSettings.NoPin);
}
