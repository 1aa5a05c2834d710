using System.Collections;
using Irs.Core;

namespace Irs.Node;

/// <summary>
/// Every setting. Names and choices are part of the stored format. Choices stand in the order of their enum.
/// The interpreter runs static constructors in no useful order, so this one uses no other class's statics.
/// </summary>
internal static class Keys
{
    public const int MaxPin = 99;
    private const int MaxStates = 1 << Limits.MaxBits;
    private const int Second = 1_000_000;

    private static readonly ArrayList All = new();
    private static readonly Field OnOff = new SwitchField();
    private static readonly Field Pin = new WholeField(0, MaxPin);
    private static readonly Field LinkNumber = new WholeField(0, Limits.MaxAnchors - 1);
    private static readonly Field AnArray = new ArrayField();
    private static readonly Field Metres = RealField.Q16(-Limits.MaxCoordinate, Limits.MaxCoordinate);
    private static readonly Field Decibels = RealField.Q16(-Limits.MaxDecibels, Limits.MaxDecibels);
    private static readonly Field Gain = RealField.Q16(-Limits.MaxCalibrationDb, Limits.MaxCalibrationDb);
    private static readonly Field Phase = RealField.Degrees(3600);
    private static readonly Field Direction = RealField.Q24(100);
    private static readonly Field Counts = RealField.Q16(0, AdcReceiver.FullScale);

    public static readonly Key Role = One("CONFigure:ROLE", new ChoiceField("BS|IRS|TERMinal"));
    public static readonly Key Link = One("CONFigure:LINK", LinkNumber).Or(0);
    public static readonly Key Address = One("CONFigure:ADDRess", new WholeField(1, Wire.MaxAddress)).Or(1);
    public static readonly Key Shared = One("CONFigure:SHARed", OnOff).Or(0);
    public static readonly Key Baud = One("CONFigure:BAUD", new WholeField(Wire.MinBaud, Wire.MaxBaud)).Or(Wire.DefaultBaud);
    public static readonly Key DirectionPin = One("CONFigure:PIN:DIRection", Pin);
    public static readonly Key TriggerPin = One("CONFigure:PIN:TRIGger", Pin);
    public static readonly Key Period = One("CONFigure:PERiod", new WholeField(1, 10 * Second)).Or(20_000);
    public static readonly Key Settle = One("CONFigure:SETTle", new WholeField(0, Second)).Or(10_000);

    public static readonly Key Chip = One("CONFigure:CHIP", new ChoiceField("HC595|MAPS|PE44820|ADAR1000|GPIO|AD5668|DAC8568|LTC2668|MCP4922|GENeric"));
    public static readonly Key ClockPin = One("CONFigure:PIN:CLOCk", Pin);
    public static readonly Key DataPin = One("CONFigure:PIN:DATA", Pin);
    public static readonly Key ReadPin = One("CONFigure:PIN:READ", Pin);
    public static readonly Key SelectPins = Add(new ListKey("CONFigure:PIN:SELect", null, Pin, Limits.MaxElements, 0));
    public static readonly Key EnablePin = One("CONFigure:PIN:ENABle", Pin);
    public static readonly Key LoadPin = One("CONFigure:PIN:LOAD", Pin);
    public static readonly Key OutputEnablePin = One("CONFigure:PIN:OE", Pin);
    public static readonly Key OutputPins = Add(new ListKey("CONFigure:PIN:OUTPut", null, Pin, Limits.MaxElements, 0));
    public static readonly Key ClockHz = One("CONFigure:CHIP:CLOCk", new WholeField(1000, 80_000_000)).Or(1_000_000);
    public static readonly Key Falling = One("CONFigure:CHIP:FALLing", OnOff).Or(0);
    public static readonly Key EnableLow = One("CONFigure:CHIP:ENABle", new ChoiceField("HIGH|LOW")).Or(0);
    public static readonly Key WordBits = One("CONFigure:CHIP:WORD", new WholeField(1, 16));
    public static readonly Key Wiring = Add(new ListKey("CONFigure:CHIP:WIRing", null, new WholeField(-1024, 1024), 4096, 32));
    public static readonly Key FirstAddress = One("CONFigure:CHIP:ADDRess", new WholeField(0, 65535)).Or(0);
    public static readonly Key ReceivePath = One("CONFigure:CHIP:PATH", new ChoiceField("TX|RX")).Or(0);
    public static readonly Key ExternalReference = One("CONFigure:CHIP:REFerence", new ChoiceField("INTernal|EXTernal")).Or(0);
    public static readonly Key Span = One("CONFigure:CHIP:SPAN", new WholeField(0, 4)).Or(0);
    public static readonly Key Layout = Add(new TextKey("CONFigure:CHIP:LAYout"));
    public static readonly Key SpiMode = One("CONFigure:CHIP:MODE", new WholeField(0, 3)).Or(0);
    public static readonly Key Chained = One("CONFigure:CHIP:CHAined", OnOff).Or(0);
    public static readonly Key StartFrames = Add(new TextKey("CONFigure:CHIP:STARt"));
    public static readonly Key LoadFrames = Add(new TextKey("CONFigure:CHIP:LOAD"));

    public static readonly Key Array = Row("CONFigure:ARRay", AnArray, new WholeField(1, Limits.MaxElements), RealField.Q16(0, 4), new WholeField(1, Limits.MaxBits));
    public static readonly Key Slots = One("CONFigure:CODebook:SLOTs", new WholeField(Limits.MinSlots, Limits.MaxSlots)).Or(16);
    public static readonly Key Seed = One("CONFigure:CODebook:SEED", new WholeField(int.MinValue, int.MaxValue)).Or(1);
    public static readonly Key Codewords = Add(new HexKey("CONFigure:CODebook:TABLe", AnArray, Limits.MaxSlots * Limits.MaxElements));
    public static readonly Key CodewordsLike = Row("CONFigure:CODebook:LIKE", AnArray, AnArray);
    public static readonly Key Controls = Table("CONFigure:CALibration:CONTrol", new WholeField(0, 65535), MaxStates);
    public static readonly Key StatePhases = Table("CONFigure:CALibration:STATe:PHASe", Phase, MaxStates);
    public static readonly Key StateGains = Table("CONFigure:CALibration:STATe:GAIN", Gain, MaxStates);
    public static readonly Key ElementPhases = Table("CONFigure:CALibration:ELEMent:PHASe", Phase, Limits.MaxElements);
    public static readonly Key ElementGains = Table("CONFigure:CALibration:ELEMent:GAIN", Gain, Limits.MaxElements);
    public static readonly Key CalibrationLike = Row("CONFigure:CALibration:LIKE", AnArray, AnArray);

    public static readonly Key Frequency = One("CONFigure:SITE:FREQuency", new WholeField(Limits.MinFrequencyHz, Limits.MaxFrequencyHz));
    public static readonly Key Anchor = Row("CONFigure:SITE:ANCHor", LinkNumber, new ChoiceField("BS|IRS"), Metres, Metres, Metres, Direction, Direction, Direction);
    public static readonly Key Region = Row("CONFigure:SITE:REGion", null, Metres, Metres, Metres, Metres, Metres, Metres);
    public static readonly Key TxPower = One("CONFigure:SITE:POWer", Decibels);
    public static readonly Key Noise = One("CONFigure:SITE:NOISe", Decibels);
    public static readonly Key ReflectionLoss = One("CONFigure:SITE:LOSS", Decibels);

    public static readonly Key Method = One("CONFigure:METHod", new ChoiceField("JOINt|PAPer")).Or(0);
    public static readonly Key Tracking = One("CONFigure:TRACking", OnOff).Or(0);
    public static readonly Key Receiver = Row("CONFigure:RECeiver", null, new ChoiceField("HOST|ADC"), new ChoiceField("IQ|POWer")).Or(0, 0);
    public static readonly Key IqInputs = Row("CONFigure:RECeiver:IQ", null, Pin, Pin, Counts, Counts, Decibels);
    public static readonly Key Detector = Row("CONFigure:RECeiver:DETector", null, Pin, Decibels, RealField.Q24(1));
    public static readonly Key Average = One("CONFigure:RECeiver:AVERage", new WholeField(1, 256)).Or(1);

    public static int Count => All.Count;

    public static Key At(int number) => (Key)All[number]!;

    /// <summary>The key that a command's header names.</summary>
    public static Key Find(Parameters given)
    {
        for (int number = 0; number < Count; number++)
        {
            if (given.Spells(At(number).Name))
            {
                return At(number);
            }
        }

        throw CommandTable.Undefined(given);
    }

    private static RowKey One(string name, Field field) => Row(name, null, field);

    private static RowKey Row(string name, Field? subject, params Field[] fields) => (RowKey)Add(new RowKey(name, subject, fields));

    private static Key Table(string name, Field field, int longest) => Add(new ListKey(name, AnArray, field, longest, 12));

    private static Key Add(Key key)
    {
        key.Number = All.Count;
        All.Add(key);
        return key;
    }
}
