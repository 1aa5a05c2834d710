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
        string[] clean = [.. Chips.SelectMany(Drive), .. Terminal(), .. Anchor("BS", 0), .. Anchor("IRS", 2), .. Wrapped()];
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
            .. Site(frame.Links), "CONF:ROLE TERM", Apply, "CONF:SAVE", PowerCycle, .. samples, "EST", "FIX?", "FIX:LINK? 1", "SAMP? 3,4", "STAT?", .. EveryCommand(),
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
