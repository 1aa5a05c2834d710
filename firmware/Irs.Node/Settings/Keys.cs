using Irs.Core;

namespace Irs.Node;

/// <summary>Each setting's name, fields and default. Names and choices are part of the stored format. Choices stand in the order of their enum.</summary>
internal static class Keys
{
    public const int MaxPin = 99;
    public const int MaxCounts = 4095;
    public const int UsualSlots = 16;
    public const int UsualSeed = 1;
    public const int MaxTerminals = 16;
    public const int UsualPort = 47_820;
    public const int LongestFixWait = 600 * Second;
    public const int ShortestCellKey = 32;

    // The bits of a choice of carriers.
    public const int OnWifi = 1;
    public const int OnBus = 2;

    private const int MaxStates = 1 << Limits.MaxBits;
    private const int Second = 1_000_000;

    private static readonly NameIndex Index = new(new NameOf(NameAt), true);

    private static SwitchField OnOff => new();

    private static WholeField Pin => new(0, MaxPin);

    private static WholeField LinkNumber => new(0, Limits.MaxAnchors - 1);

    private static ArrayField AnArray => new();

    private static RealField Metres => RealField.Q16(-Limits.MaxCoordinate, Limits.MaxCoordinate, Unit.Metres);

    private static RealField Decibels => RealField.Q16(-Limits.MaxDecibels, Limits.MaxDecibels, Unit.Decibels);

    private static RealField Dbm => RealField.Q16(-Limits.MaxDecibels, Limits.MaxDecibels, Unit.Dbm);

    private static RealField Gain => RealField.Q16(-Limits.MaxCalibrationDb, Limits.MaxCalibrationDb, Unit.Decibels);

    private static RealField Phase => RealField.Degrees(3600);

    private static RealField Direction => RealField.Q24(100);

    private static ChoiceField End => new("FIRSt|LAST");

    private static RealField Volts => RealField.Q16(-5, 0, Unit.Volts);

    private static RealField Counts => RealField.Q16(0, MaxCounts);

    public static KeyForm Form(Key key) => FormAt(key)!;

    /// <summary>The name as the manual has it, such as <c>CONFigure:PIN:CLOCk</c>.</summary>
    public static string Name(Key key) => Form(key).Name;

    /// <summary>The name as a program sends it and a board lists it, such as <c>CONF:PIN:CLOC</c>.</summary>
    public static string Short(Key key) => AsciiText.ShortForm(Name(key));

    /// <summary>The number of the key that a header names, or <see cref="NameIndex.Unknown"/>.</summary>
    public static int Find(HeaderReader given) => Index.Find(given);

    private static string? NameAt(int number) => FormAt((Key)number)?.Name;

    private static KeyForm? FormAt(Key key) => key switch
    {
        Key.Role => One("CONFigure:ROLE", new ChoiceField("BS|IRS|TERMinal")),
        Key.Link => One("CONFigure:LINK", LinkNumber).Or(0),
        Key.Address => One("CONFigure:ADDRess", new WholeField(1, Wire.MaxAddress)).Or(1),
        Key.Shared => One("CONFigure:SHARed", OnOff).Or(0),
        Key.Baud => One("CONFigure:BAUD", new WholeField(Wire.MinBaud, Wire.MaxBaud)).Or(Wire.DefaultBaud),
        Key.DirectionPin => One("CONFigure:PIN:DIRection", Pin),
        Key.TriggerPin => One("CONFigure:PIN:TRIGger", Pin),
        Key.Period => One("CONFigure:PERiod", new WholeField(1, 10 * Second, Unit.Microseconds)).Or(20_000),
        Key.Settle => One("CONFigure:SETTle", new WholeField(0, Second, Unit.Microseconds)).Or(10_000),

        Key.Chip => One("CONFigure:CHIP", new ChoiceField("HC595|MAPS|PE44820|ADAR1000|GPIO|AD5668|DAC8568|LTC2668|MCP4922|GENeric")),
        Key.ClockPin => One("CONFigure:PIN:CLOCk", Pin),
        Key.DataPin => One("CONFigure:PIN:DATA", Pin),
        Key.ReadPin => One("CONFigure:PIN:READ", Pin),
        Key.SelectPins => new ListForm("CONFigure:PIN:SELect", null, Pin, Limits.MaxElements, 0),
        Key.EnablePin => One("CONFigure:PIN:ENABle", Pin),
        Key.LoadPin => One("CONFigure:PIN:LOAD", Pin),
        Key.OutputEnablePin => One("CONFigure:PIN:OE", Pin),
        Key.OutputPins => new ListForm("CONFigure:PIN:OUTPut", null, Pin, Limits.MaxElements, 0),
        Key.ClockHz => One("CONFigure:CHIP:CLOCk", new WholeField(1000, 80_000_000, Unit.Hertz)).Or(1_000_000),
        Key.Falling => One("CONFigure:CHIP:FALLing", OnOff).Or(0),
        Key.EnableLow => One("CONFigure:CHIP:ENABle", new ChoiceField("HIGH|LOW")).Or(0),
        Key.WordBits => One("CONFigure:CHIP:WORD", new WholeField(1, 16)),
        Key.Wiring => new ListForm("CONFigure:CHIP:WIRing", null, new WholeField(-4096, 4096), 4096, 32),
        Key.Order => Row("CONFigure:CHIP:ORDer", null, new ChoiceField("ROWS|COLumns"), new ChoiceField("STRaight|SERPentine")).Or(0, 0),
        Key.Corner => Row("CONFigure:CHIP:CORNer", null, End, End).Or(0, 0),
        Key.Channels => new ListForm("CONFigure:CHIP:CHANnels", null, new WholeField(1, 256), 256, 32),
        Key.Bias => Row("CONFigure:CHIP:BIAS", null, Volts, Volts, Volts, Volts).Or(-5 << 15, -5 << 15, -2 << 16, -2 << 16),
        Key.FirstAddress => One("CONFigure:CHIP:ADDRess", new WholeField(0, 65535)).Or(0),
        Key.ReceivePath => One("CONFigure:CHIP:PATH", new ChoiceField("TX|RX")).Or(0),
        Key.ExternalReference => One("CONFigure:CHIP:REFerence", new ChoiceField("INTernal|EXTernal")).Or(0),
        Key.Span => One("CONFigure:CHIP:SPAN", new WholeField(0, 4)).Or(0),
        Key.Layout => new TextForm("CONFigure:CHIP:LAYout"),
        Key.SpiMode => One("CONFigure:CHIP:MODE", new WholeField(0, 3)).Or(0),
        Key.Chained => One("CONFigure:CHIP:CHAined", OnOff).Or(0),
        Key.StartFrames => new TextForm("CONFigure:CHIP:STARt"),
        Key.LoadFrames => new TextForm("CONFigure:CHIP:LOAD"),

        Key.Array => Row("CONFigure:ARRay", AnArray, new WholeField(1, Limits.MaxElements), RealField.Q16(0, 4), new WholeField(1, Limits.MaxBits)),
        Key.Rows => Row("CONFigure:ARRay:ROWS", AnArray, new WholeField(1, Limits.MaxElements), RealField.Q16(0, 4)),
        Key.Slots => One("CONFigure:CODebook:SLOTs", new WholeField(Limits.MinSlots, Limits.MaxSlots)).Or(UsualSlots),
        Key.Seed => One("CONFigure:CODebook:SEED", new WholeField(int.MinValue, int.MaxValue)).Or(UsualSeed),
        Key.Codewords => new HexForm("CONFigure:CODebook:TABLe", AnArray, Limits.MaxSlots * Limits.MaxPlanarElements),
        Key.SeparableCodewords => new HexForm("CONFigure:CODebook:SEParable", AnArray, Limits.MaxSlots * 2 * Limits.MaxElements),
        Key.CodewordsLike => Row("CONFigure:CODebook:LIKE", AnArray, AnArray),
        Key.Controls => Table("CONFigure:CALibration:CONTrol", new WholeField(0, 65535), MaxStates),
        Key.StatePhases => Table("CONFigure:CALibration:STATe:PHASe", Phase, MaxStates),
        Key.StateGains => Table("CONFigure:CALibration:STATe:GAIN", Gain, MaxStates),
        Key.ElementPhases => Table("CONFigure:CALibration:ELEMent:PHASe", Phase, Limits.MaxPlanarElements),
        Key.ElementGains => Table("CONFigure:CALibration:ELEMent:GAIN", Gain, Limits.MaxPlanarElements),
        Key.CalibrationLike => Row("CONFigure:CALibration:LIKE", AnArray, AnArray),

        Key.Frequency => new LongForm("CONFigure:SITE:FREQuency", new WholeField(Limits.MinFrequencyHz, Limits.MaxFrequencyHz, Unit.Hertz)),
        Key.Anchor => Row("CONFigure:SITE:ANCHor", LinkNumber, new ChoiceField("BS|IRS"), Metres, Metres, Metres, Direction, Direction, Direction),
        Key.Up => Row("CONFigure:SITE:UP", LinkNumber, Direction, Direction, Direction),
        Key.Region => Row("CONFigure:SITE:REGion", null, Metres, Metres, Metres, Metres, Metres, Metres),
        Key.TxPower => One("CONFigure:SITE:POWer", Dbm),
        Key.Noise => One("CONFigure:SITE:NOISe", Dbm),
        Key.ReflectionLoss => One("CONFigure:SITE:LOSS", Decibels),
        Key.NearField => One("CONFigure:SITE:NEARfield", OnOff),
        Key.LineOfSight => One("CONFigure:SITE:SIGHt", RealField.Q16(0, 1)).Or(Propagation.UsualLineOfSightQ16),
        Key.Room => Row("CONFigure:SITE:ROOM", null, Metres, Metres, Metres, Metres, Metres, Metres),
        Key.WallLoss => One("CONFigure:SITE:WALL", Decibels),

        Key.Method => One("CONFigure:METHod", new ChoiceField("JOINt|PAPer")).Or(0),
        Key.Tracking => One("CONFigure:TRACking", OnOff).Or(0),
        Key.WorkLimit => One("CONFigure:WORK", new WholeField(0, int.MaxValue)).Or(0),
        Key.Receiver => Row("CONFigure:RECeiver", null, new ChoiceField("HOST|ADC"), new ChoiceField("IQ|POWer")).Or(0, 0),
        Key.IqInputs => Row("CONFigure:RECeiver:IQ", null, Pin, Pin, Counts, Counts, Dbm),
        Key.Detector => Row("CONFigure:RECeiver:DETector", null, Pin, Dbm, RealField.Q24(1, Unit.Decibels)),
        Key.Average => One("CONFigure:RECeiver:AVERage", new WholeField(1, 256)).Or(1),

        Key.CellCarrier => One("CONFigure:CELL:CARRier", new ChoiceField("OFF|WIFI|BUS|BOTH")).Or(0),
        Key.CellTerminal => One("CONFigure:CELL:TERMinal", new WholeField(1, MaxTerminals)).Or(1),
        Key.CellTimes => Row("CONFigure:CELL:TIMes", null, Lasting(10 * Second), Lasting(10 * Second), Lasting(LongestFixWait)).Or(50_000, 250_000, 15 * Second),

        // The runtime keeps a name in 32 bytes and a password in 64, each with a NUL at its end.
        Key.WifiName => new TextForm("CONFigure:CELL:WIFI", 1, 31),
        Key.WifiPort => One("CONFigure:CELL:PORT", new WholeField(1, 65535)).Or(UsualPort),
        Key.CellKey => new TextForm("CONFigure:CELL:KEY", ShortestCellKey, 64),
        Key.WifiPassword => new TextForm("CONFigure:CELL:PASSword", 8, 63),
        _ => null,
    };

    private static WholeField Lasting(int longest) => new(1000, longest, Unit.Microseconds);

    private static RowForm One(string name, Field field) => new(name, null, field);

    private static RowForm Row(string name, Field? subject, params Field[] fields) => new(name, subject, fields);

    private static ListForm Table(string name, Field field, int longest) => new(name, AnArray, field, longest, 12);
}
