using System.Text;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Node;

namespace Irs.Tests.Firmware.Lane;

/// <summary>What the lane says to a board: every chip, every role, every command, and garbled copies of them.</summary>
internal static class Requests
{
    public const string Apply = "CONF:APPL;SYST:ERR?";

    private const string PowerCycle = "";

    private static readonly string[] Chips =
    [
        "HC595|CONF:ARR 0,4,0.5,1|CONF:PIN:OE 25|CONF:CHIP:WIR 0,3,-1,2,0,4,-4", "MAPS|CONF:CHIP:FALL ON", "PE44820|CONF:CHIP:ADDR 3", "ADAR1000|CONF:PIN:READ 19|CONF:CHIP:PATH RX",
        "AD5668|CONF:PIN:LOAD 26", "DAC8568", "LTC2668|CONF:CHIP:SPAN 2", "MCP4922|CONF:PIN:SEL 22,27", "GEN|CONF:CHIP:LAY \"1aa0 DDDDDD 000000\"|CONF:CHIP:STAR \"FF80,01\"",
        "GPIO|CONF:ARR 0,4,0.5,1|CONF:PIN:OUTP 30,31,32,33|CONF:PIN:CLOC NONE|CONF:PIN:DATA NONE|CONF:PIN:SEL NONE",
    ];

    public static byte[] All()
    {
        string[] clean = [.. Chips.SelectMany(Drive), .. Terminal(), .. Anchor("BS", 0), .. Anchor("IRS", 2), .. Panel(), .. LabClient(), .. Wrapped()];
        var random = new Random(1);
        IEnumerable<byte> garbled = Enumerable.Range(0, 150).SelectMany(_ => Garble(Bytes(clean[random.Next(clean.Length)]), random).Concat(Bytes("SYST:ERR?")));
        return [.. clean.SelectMany(Bytes), .. garbled];
    }

    private static string[] Drive(string chip) =>
    [
        "*CLS", "CONF:CLE", "CONF:ROLE IRS", "CONF:ARR 0,4,0.5,6", "CONF:PIN:CLOC 18", "CONF:PIN:DATA 23", "CONF:PIN:SEL 22", .. $"CONF:CHIP {chip}".Split('|'),
        Apply, "steer -17.25", "STAT:COD 3", "*TST?", "OFF",
    ];

    private static IEnumerable<string> Site(int links) =>
    [
        "*CLS", "CONF:CLE", "CONF:SITE:FREQ 2.8e10", "CONF:ARR TERM,16,0.5,6", "CONF:PIN:TRIG 27",
        $"CONF:SITE:REG {Text(SitePlan.Hall.Room!.Min)},{Text(SitePlan.Hall.Room.Max)}",
        .. SitePlan.Hall.Anchors.Take(links).SelectMany((anchor, link) => new[]
        {
            $"CONF:SITE:ANCH {link},{(anchor.Role == Role.BaseStation ? "BS" : "IRS")},{Text(anchor.Position)},{Text(anchor.Axis)}",
            $"CONF:ARR {link},{anchor.Array.Elements},0.5,6",
        }),
    ];

    private static IEnumerable<string> Terminal()
    {
        SitePlan hall = SitePlan.Hall;
        var frame = new Frame(hall.Anchors.Count, 16);
        new World(hall, new Scenario()).Channel(0).Train(hall.RandomCodebook(1, frame.Slots)).CopyTo(frame);
        IEnumerable<string> samples =
            from link in Enumerable.Range(0, frame.Links)
            from slots in Enumerable.Range(0, frame.Slots).Chunk(8)
            select $"SAMP {link},{frame.Exponent(link)},{slots[0]},{string.Join(',', slots.Select(slot => $"{frame.I(link, slot)},{frame.Q(link, slot)}"))}";
        return
        [
            .. Site(frame.Links), "CONF:ROLE TERM", Apply, "CONF:SAVE", PowerCycle, .. samples, "EST", "FIX?", "FIX:LINK? 1", "FIX:LINK:ALL? 1;:FIX:REAS?;NEXT?", "SAMP? 3,4", "STAT?", .. EveryCommand(),
            .. Site(1), "CONF:ROLE TERM", "CONF:COD:SLOT 4", "CONF:REC ADC,IQ", "CONF:REC:IQ 34,35,2048,2040,-91.5", .. SampledFrame(),
            "CONF:REC ADC,POW", "CONF:REC:DET 36,-100,0.021", "CONF:REC:AVER 3", .. SampledFrame(),
        ];
    }

    private static string[] SampledFrame() => [Apply, "TRA:STAR", "TRA:STEP 0", "TRA:STEP 1", "TRA:STEP 2", "TRA:STEP 3", "TRA:END", "SAMP? 0,0", "EST", "FIX?"];

    private static IEnumerable<string> Anchor(string role, int link) =>
    [
        .. Site(3), $"CONF:ROLE {role}", $"CONF:LINK {link}", "CONF:COD:SLOT 4", "CONF:CHIP MAPS", "CONF:PIN:CLOC 18", "CONF:PIN:DATA 23", "CONF:PIN:SEL 22",
        $"CONF:CAL:ELEM:PHAS {link},0,{string.Join(',', Enumerable.Range(0, 16).Select(element => (element * 47.3) - 400).Select(degrees => $"{degrees:F1}"))}",
        Apply, "CONF:SAVE", PowerCycle, "TRA:RUN", .. Enumerable.Repeat("TRA:STEP?", 12), "TRA:END", "FEED 2,-0.31,-95.5,0,0.2,-101", "FEED?", "STE:LINK 2,-0.31",
        .. Enumerable.Range(0, 24).Select(line => $"CONF:LIST? {line}"), .. EveryCommand(),
    ];

    private static IEnumerable<string> Panel() =>
    [
        "*CLS", "CONF:CLE", "CONF:CHIP HC595;PIN:CLOC 18;DATA 23;SEL 22", "CONF:SITE:FREQ 28 GHZ;ANCH 0,BS,-0.3,0.6,0.1,1,0,0;ANCH 1,IRS,0,0,0,1,0,0;UP 1,0,0,1;SIGH 1",
        "CONF:ARR 0,1,0.5,1;ARR 1,12,0.5,1;ARR:ROWS 1,10,0.6", "CONF:ROLE IRS;LINK 1;COD:SLOT 4", Apply, "CONF:SAVE", PowerCycle,
        "STE:PLAN 20,-10", "STAT:PAGE? 0;PAGE? 96", "STE:PLAN -35.5,12 DEG,80 CM", "STE:PLAN:COS 0.3,NONE,NONE", "STE:POIN 0.25,0.5,-0.2", "STE:LINK:PLAN 1,-0.4,0.2,1.5",
        $"STAT:PAGE 0,{string.Concat(Enumerable.Repeat("000101", 20))}", $"STAT:PAGE 60,{string.Concat(Enumerable.Repeat("0100", 30))}", "STAT?;SYST:ERR?",
        "TRA:SHOR 4,1;STAR;STEP 0;STEP 1;STEP 2;STEP 3;STEP?;END;SYST:ERR?",
        $"CONF:COD:SEP 1,0,{string.Concat(Enumerable.Range(0, 4 * 22).Select(index => index * index % 3 == 0 ? "01" : "00"))}", Apply, "STAT:COD 2",
        "CONF:ROLE BS;LINK 0", Apply, "FEED:PLAN 0,NONE,NONE,NONE,-40,1,0.5,-0.25,1.5,-60;PLAN?",
    ];

    private static IEnumerable<string> LabClient() =>
    [
        "*ESR?;*ESE #H3C;*SRE #B100000;*OPC;BAD;*STB?;*ESR?;SYST:ERR?", "CONF:PER 2.5 ms;PER?;PER? MAX;PER MIN;PER?;PER DEF;PER?", "CONF:CHIP:ADDR #Q17;ADDR?;CLOC 1 RAD;SYST:ERR?",
        "CONF:PIN:CLOCK 18.6;SYST:ERR?", "CONF:WORK 5e6;WORK?;SITE:POW -3.5 dBm;POW?", "CONF:LINK 7\b3;LINK?\u007f?",
    ];

    private static IEnumerable<string> EveryCommand() => FuzzTests.CommandHeaders()
        .Where(header => !header.StartsWith("CONF", StringComparison.Ordinal))
        .SelectMany(header => new[] { header, "SYST:ERR?", $"{header} 1", "SYST:ERR?" });

    private static IEnumerable<string> Wrapped() =>
        new[] { "@1,5 *IDN?", "@1,0 *IDN?", "@1,1 STE 5", "@1,1 STE 5", "@1,1 OFF", "@2,2 OFF", "@0,3 STE 1e99", "@1,65535 STAT:HEX?" }
            .Select(Talking.Sealed).Append(new string('9', 600));

    private static string Text(Vec3 point) => $"{point.X},{point.Y},{point.Z}";

    private static byte[] Bytes(string line) => Encoding.ASCII.GetBytes($"{line}\n");

    private static byte[] Garble(byte[] line, Random random)
    {
        ReadOnlySpan<byte> strays = [0, 0x80, 0xFF, .. "-9e.,\":?"u8];
        int place = random.Next(line.Length);
        return [.. line[..place], strays[random.Next(strays.Length)], .. line[place..]];
    }
}
