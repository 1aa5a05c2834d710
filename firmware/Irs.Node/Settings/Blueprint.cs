using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>What settings with a role describe, checked as a whole before any pin is touched. A misfit is an ArgumentException.</summary>
internal sealed class Blueprint
{
    // Sizes under nanoFramework: an array's header and its reference; an anchor with its vectors; a role with its driver.
    private const int ArrayOverhead = 44;
    private const int BytesForEachAnchor = 300;
    private const int BytesForTheRole = 2000;

    public Blueprint(Settings settings)
    {
        var builder = new SiteBuilder(settings);
        Settings = settings;
        Role = (Role)settings.Number(Keys.Role);
        Link = settings.Number(Keys.Link);
        int own = Role == Role.Terminal ? ArrayField.Terminal : Link;
        Array = builder.Array(own);
        Site = builder.Site(Role == Role.Terminal);
        Codewords = builder.Codewords(own, Role);
        Controls = builder.Controls(own);
        Chip = settings.Has(Keys.Chip) ? ReadChip() : null;
        RequireConsistent();

        int frameLength = Chip == null ? 0 : Chip.Check(Controls);
        Bytes = BytesForTheRole + (sizeof(int) << Codewords.Bits) + (Site == null ? 0 : Site.Links * BytesForEachAnchor)
            + (PreparedCodewords * (frameLength + Array.Elements + ArrayOverhead));
        if (Role == Role.Terminal && Site != null)
        {
            Codebook = builder.Codebook(Site);
            Bytes += FixMaker.BytesNeeded(Site, Codebook, Method, Kind);
        }

        Bytes += builder.TableBytes;
    }

    public Settings Settings { get; }

    public Role Role { get; }

    /// <summary>An anchor's own link.</summary>
    public int Link { get; }

    public LinearArray Array { get; }

    public ArrayCodebook Codewords { get; }

    public ChipSettings? Chip { get; }

    public int[] Controls { get; }

    public Site? Site { get; }

    /// <summary>What every array plays, on a terminal with a site.</summary>
    public Codebook? Codebook { get; }

    /// <summary>The heap that the board holds in this role.</summary>
    public int Bytes { get; }

    public Method Method => (Method)Settings.Number(Keys.Method);

    public SampleKind Kind => (SampleKind)(int)Settings.Row(Keys.Receiver)[1];

    public bool HasAdc => Settings.IsOn(Keys.Receiver);

    /// <summary>The codebook's, the parking beam, and a base station's beam for each link.</summary>
    public int PreparedCodewords => Codewords.Slots + 1 + (Role == Role.BaseStation && Site != null ? Site.Links : 0);

    private void RequireConsistent()
    {
        if (Role != Role.Terminal && Site != null && (Link >= Site.Links || Site.Anchor(Link).Role != Role))
        {
            throw new ArgumentException(Keys.Link.Name + " is " + Link.ToString() + ", but the site has no anchor of this board's role there");
        }

        if (Settings.Has(Keys.TriggerPin) && Settings.Number(Keys.Period) <= Settings.Number(Keys.Settle))
        {
            throw new ArgumentException(Keys.Period.Name + " must be longer than " + Keys.Settle.Name);
        }

        Key inputs = Kind == SampleKind.Coherent ? Keys.IqInputs : Keys.Detector;
        if (Role == Role.Terminal && HasAdc && !Settings.Has(inputs))
        {
            throw new ArgumentException("the ADC needs " + inputs.Name);
        }
    }

    private ChipSettings ReadChip() => new()
    {
        Kind = (ChipKind)Settings.Number(Keys.Chip),
        Elements = Array.Elements,
        Bits = Codewords.Bits,
        Falling = Settings.IsOn(Keys.Falling),
        ClockPin = Pin(Keys.ClockPin),
        DataPin = Pin(Keys.DataPin),
        ReadPin = Pin(Keys.ReadPin),
        SelectPins = Settings.List(Keys.SelectPins),
        ClockHz = Settings.Number(Keys.ClockHz),
        EnablePin = Pin(Keys.EnablePin),
        EnableLow = Settings.IsOn(Keys.EnableLow),
        LoadPin = Pin(Keys.LoadPin),
        OutputEnablePin = Pin(Keys.OutputEnablePin),
        OutputPins = Settings.List(Keys.OutputPins),
        WordBits = Settings.Number(Keys.WordBits),
        Wiring = Settings.List(Keys.Wiring),
        FirstAddress = Settings.Number(Keys.FirstAddress),
        Receive = Settings.IsOn(Keys.ReceivePath),
        ExternalReference = Settings.IsOn(Keys.ExternalReference),
        Span = Settings.Number(Keys.Span),
        Layout = Settings.Text(Keys.Layout),
        Mode = Settings.Number(Keys.SpiMode),
        Chained = Settings.IsOn(Keys.Chained),
        StartFrames = Settings.Text(Keys.StartFrames),
        LoadFrames = Settings.Text(Keys.LoadFrames),
    };

    private int Pin(Key key) => Settings.Number(key, ChipSettings.NoPin);
}
