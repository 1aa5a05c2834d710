using Irs.Boards;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Firmware.Lane;

/// <summary>A role whose heap is weighed: the settings of its draft, and the work that follows once they are in force.</summary>
internal sealed record HeapCase(string Name, string[] Settings, string[] Work)
{
    private static readonly string[] Bus = ["CONF:PIN:CLOC 18", "CONF:PIN:DATA 23", "CONF:PIN:SEL 22", "CONF:PIN:TRIG 34"];

    private static readonly string[] Cell =
        ["CONF:CELL:CARR WIFI", $"CONF:CELL:KEY \"{new string('k', 64)}\"", $"CONF:CELL:WIFI \"{new string('n', 31)}\"", $"CONF:CELL:PASS \"{new string('p', 63)}\""];

    public static HeapCase HallTerminal { get; } = Terminal(
        "The hall's terminal, in a cell", Hall(16), SampleKind.Coherent, ["CONF:TRAC ON", "CONF:REC ADC,IQ", "CONF:REC:IQ 32,33,2048,2048,-90", .. Cell]);

    public static HeapCase ThousandElements { get; } = Panel(32, 128);

    public static HeapCase[] All { get; } =
    [
        new("An idle board", [], []),
        HallTerminal,
        Terminal("The same, in no cell", Hall(16), SampleKind.Coherent, "CONF:TRAC ON"),
        Terminal("The same, from power alone", Hall(32), SampleKind.PowerOnly, "CONF:REC HOST,POW"),
        Terminal("The same, by the paper's method", Hall(16), SampleKind.Coherent, "CONF:METH PAP"),
        Terminal("The one-panel bench's terminal", Seeded(SitePlan.Bench, 64), SampleKind.Coherent),
        Terminal("The bench's terminal, from power alone", Seeded(SitePlan.Bench, 128), SampleKind.PowerOnly, "CONF:REC HOST,POW"),
        Anchor("The hall's base station, on ADAR1000s", 0, "ADAR1000"),
        new("The same, conducting a cell", [.. Hall(16).SettingsOf(null), "CONF:ROLE BS", "CONF:CHIP ADAR1000", .. Bus, .. Cell, "CONF:CELL:CARR BOTH"], ["STAT?"]),
        Anchor("One of its surfaces, on 74HC595s", 1, "HC595"),
        ThousandElements,
        Panel(64, 64),
    ];

    private static HeapCase Terminal(string name, Deployment deployment, SampleKind kind, params string[] settings)
    {
        int slots = deployment.Codebook.Slots;
        var frame = new Frame(deployment.Site.Anchors.Count, slots);
        new World(deployment.Site, new Scenario { Kind = kind }).Channel(0).Train(deployment.Codebook).CopyTo(frame);
        IEnumerable<string> samples =
            from link in Enumerable.Range(0, frame.Links)
            from piece in Enumerable.Range(0, slots).Chunk(8)
            let values = piece.Select(slot => kind == SampleKind.Coherent ? $"{frame.I(link, slot)},{frame.Q(link, slot)}" : $"{frame.I(link, slot)}")
            select $"SAMP {link},{frame.Exponent(link)},{piece[0]},{string.Join(',', values)}";
        return new HeapCase(name, [.. deployment.SettingsOf(null), "CONF:CHIP MAPS", .. Bus, .. settings], [.. samples, "EST", "FIX?"]);
    }

    private static HeapCase Anchor(string name, int link, string chip) =>
        new(name, [.. Hall(16).SettingsOf(link), $"CONF:CHIP {chip}", .. Bus], ["TRA:STAR", "TRA:STEP 0", "STE 10", "STAT?"]);

    private static HeapCase Panel(int side, int slots) => new(
        $"A one-bit panel of {side} × {side}, with {slots} slots",
        [
            "CONF:ROLE IRS", "CONF:LINK 1", "CONF:SITE:FREQ 28e9", "CONF:SITE:ANCH 0,BS,0.5,2,1,1,0,0", "CONF:SITE:ANCH 1,IRS,0,0,1,1,0,0", "CONF:SITE:UP 1,0,0,1",
            $"CONF:ARR 1,{side},0.5,1", $"CONF:ARR:ROWS 1,{side},0.5", $"CONF:COD:SLOT {slots}", "CONF:CHIP HC595", "CONF:CHIP:ORD ROWS,SERP", .. Bus,
        ],
        ["TRA:STAR", $"TRA:STEP {slots}", "STE 10", "STAT:PAGE? 1000"]);

    private static Deployment Hall(int slots) => Seeded(SitePlan.Hall, slots);

    private static Deployment Seeded(SitePlan site, int slots) => new(site, site.RandomCodebook(Deployment.UsualSeed, slots));
}
