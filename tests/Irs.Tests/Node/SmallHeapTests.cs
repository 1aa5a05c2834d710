using System.Runtime.CompilerServices;
using Irs.Bench.Counting;
using Irs.Boards;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>Boards whose free memory is what is left of a heap once all that they hold is weighed.</summary>
public class SmallHeapTests
{
    private static readonly string[] HallTerminal = [.. Office.Wiring, .. new Deployment(SitePlan.Hall, SitePlan.Hall.RandomCodebook(1, 16)).SettingsOf(null)];

    public static TheoryData<string, int, int, SampleKind> Sites => new()
    {
        { "hall", 16, 16, SampleKind.Coherent },
        { "hall", 16, 32, SampleKind.PowerOnly },
        { "hall", 64, 256, SampleKind.Coherent },
        { "hall", 1, 4, SampleKind.Coherent },
        { "hall, each array its own", 16, 16, SampleKind.Coherent },
        { "hall, one link", 4, 4, SampleKind.PowerOnly },
        { "bench", 0, 32, SampleKind.Coherent },
        { "bench", 0, 256, SampleKind.PowerOnly },
    };

    [Fact]
    public void The_halls_terminal_fits_a_plain_esp32_in_a_cell_however_often_it_is_configured()
    {
        VirtualBoard board = OnHeapOf(WholeHeap.PlainEsp32);
        for (int round = 0; round < 3; round++)
        {
            board.Do(["CONF:CLE", .. HallTerminal, .. BoardCost.InACell(SampleKind.Coherent), "CONF:SAVE", "TRA:STAR", "TRA:STEP 0", "SAMP:CLE", "EST"]);
            Assert.InRange(board.Ask("SYST:MEM?").Numbers()[0], Configuration.ReserveBytes, WholeHeap.PlainEsp32 / 2);
        }
    }

    [Fact]
    public void The_old_role_is_garbage_before_the_new_one_is_built()
    {
        VirtualBoard board = Office.Terminal().Do("TRA:STAR", "TRA:STEP 0", "SAMP:CLE", "EST", "FIX:FORG");
        WeakReference old = FixMakerOf(board);
        bool? wasAlive = null;
        board.WrapSpi = device =>
        {
            GC.Collect();
            wasAlive = old.IsAlive;
            return device;
        };
        board.Do("CONF:APPL");
        Assert.False(wasAlive);
    }

    [Fact]
    public void At_every_size_of_heap_a_larger_site_is_either_in_force_with_the_reserve_free_or_refused_with_the_old_in_force()
    {
        var outcomes = new List<bool>();
        VirtualBoard board = OnHeapOf(int.MaxValue).Do(HallTerminal);
        for (int size = 100_000; size < 160_000; size += 2_000)
        {
            board.FreeMemory = int.MaxValue;
            board.Do("CONF:COD:SLOT 8", "CONF:SAVE", "CONF:COD:SLOT 32").FreeMemory = size;
            string error = board.Ask("CONF:SAVE;SYST:ERR?");
            outcomes.Add(error == Talking.NoError);
            Assert.True(outcomes[^1] ? board.Ask("SYST:MEM?").Numbers()[0] >= Configuration.ReserveBytes : error.StartsWith("-225,\"Out of memory;this site needs", StringComparison.Ordinal), error);
            Assert.Equal($"TERMINAL;0,{13 * (outcomes[^1] ? 32 : 8)};{Talking.NoError}", board.Ask("EST;SYST:ROLE?;:TRA:STEP?;:SYST:ERR?"));
        }

        Assert.Equal([false, true], outcomes.Distinct());
    }

    [Fact]
    public void A_heap_that_runs_out_while_a_role_is_built_leaves_the_old_settings_in_force_and_stored()
    {
        VirtualBoard board = Office.Terminal();
        int opened = 0;

        // The runtime's own exception, which code may not make.
        board.WrapSpi = device => opened++ == 0 ? (ISpiDevice)(object)new byte[int.MaxValue] : device;
        board.Do("CONF:COD:SLOT 32").Refuses("CONF:SAVE", -225, "the heap is full");
        Assert.Equal($"TERMINAL;0,{Office.Steps}", board.Do("EST").Ask("SYST:ROLE?;:TRA:STEP?"));
        board.Restart();
        Assert.Equal("16", board.Ask("CONF:COD:SLOT?"));
    }

    [Fact]
    public void After_a_start_the_estimators_room_is_kept_from_tables_until_the_first_fix()
    {
        VirtualBoard board = OnHeapOf(WholeHeap.PlainEsp32, new VirtualBoard().Do([.. HallTerminal, "CONF:SAVE"]).Storage);
        int pieces = Enumerable.Range(0, 1000).First(piece => board.Ask($"CONF:COD:TABL 20,{100 * piece},{new string('0', 200)};SYST:ERR?") != Talking.NoError);
        Assert.InRange(pieces, 1, 300);
        Assert.InRange(board.Do("EST").Ask("SYST:MEM?").Numbers()[0], Configuration.ReserveBytes, 2 * Configuration.ReserveBytes);
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void A_boards_own_estimate_of_what_a_site_needs_is_never_too_low(string name, int elements, int slots, SampleKind kind)
    {
        SitePlan hall = SitePlan.Hall;
        ArrayPlan Array(int link) => name.Contains("own", StringComparison.Ordinal) ? new ArrayPlan(elements + link, Bits: 8) { Calibration = Measured(elements + link) } : new ArrayPlan(elements);
        SitePlan site = name == "bench" ? SitePlan.Bench : hall with
        {
            Anchors = [.. hall.Anchors.Take(name.Contains("one", StringComparison.Ordinal) ? 1 : 13).Select((anchor, link) => anchor with { Array = Array(link) })],
            Terminal = Array(0),
        };
        var deployment = new Deployment(site, site.RandomCodebook(1, slots));
        Assert.All(deployment.Boards().Where(link => link is null or < 2), link =>
        {
            var board = new VirtualBoard().Do([.. deployment.SettingsOf(link), .. link == 0 ? [] : Office.Wiring, $"CONF:REC HOST,{(kind == SampleKind.Coherent ? "IQ" : "POW")}"]);
            AssertEstimateHolds(board);
        });
    }

    [Theory]
    [InlineData("TERM", 0, "WIFI")]
    [InlineData("TERM", 0, "BUS")]
    [InlineData("IRS", 1, "BUS")]
    [InlineData("BS", 0, "BOTH")]
    public void Nor_is_it_in_a_cell(string role, int link, string carrier) => AssertEstimateHolds(
        new VirtualBoard().Do([.. HallTerminal, .. BoardCost.InACell(SampleKind.Coherent), $"CONF:ROLE {role};LINK {link};CELL:CARR {carrier}"]));

    private static void AssertEstimateHolds(VirtualBoard board)
    {
        int before = WholeHeap.Of(board.Firmware).Bytes;
        Assert.StartsWith(Talking.NoError, board.Ask("CONF:APPL;SYST:ERR?"), StringComparison.Ordinal);
        int held = WholeHeap.Of(board.Firmware).Bytes - before;
        Assert.InRange(board.Firmware.Configuration.Station!.Blueprint.Bytes, held, (held * 1.25) + 5_000);
    }

    private static Calibration Measured(int elements) => new([.. Enumerable.Range(0, 256)], [.. Enumerable.Range(0, 256).Select(state => state << 24)], new int[256], new int[elements], new int[elements]);

    private static VirtualBoard OnHeapOf(int bytes, IStorage? stored = null)
    {
        var board = new VirtualBoard { FreeMemory = bytes };
        board.Storage = stored ?? board.Storage;
        _ = board.Firmware;
        board.HeapInUse = () => WholeHeap.Of(board.Firmware).Bytes;
        return board;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference FixMakerOf(VirtualBoard board) => new(((Terminal)board.Firmware.Configuration.Station!).FixMaker);
}
