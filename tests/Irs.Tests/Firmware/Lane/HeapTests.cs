using Irs.Bench.Counting;
using Irs.Core;
using Irs.Hal;
using Irs.Host.Firmware;
using Irs.Node;
using Xunit.Abstractions;

namespace Irs.Tests.Firmware.Lane;

/// <summary>The whole board's heap on the real interpreter as a 32-bit program, against the host's count and the board's own estimate.</summary>
[Trait("Speed", "Slow")]
public sealed class HeapTests(ITestOutputHelper output)
{
    private const int Spare = WholeHeap.PlainEsp32 - WholeHeap.Budget;
    private const string NoError = "0,\"No error\"";

    private static readonly Lazy<HeapRun> Shared = new(() => new HeapRun());
    private static readonly Type[] Portable = [.. new[] { typeof(Site), typeof(PhaseArray), typeof(Board) }.SelectMany(type => type.Assembly.GetTypes())];

    private static HeapRun Run => Shared.Value;

    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void The_hosts_count_is_what_a_board_really_holds()
    {
        output.WriteLine($"Before a board is made: {Run.Base} bytes, {Run.Tables.Values.Sum()} of them tables, for {Run.Methods} methods");
        output.WriteLine(string.Join(", ", Run.Tables.Select(table => $"{table.Key} {table.Value}")));
        Assert.All(HeapCase.All, role =>
        {
            (int counted, _, string answer) = OnTheHost(role);
            Weighing real = Run[role];
            output.WriteLine($"{role.Name}: {real.Working} bytes, counted as {counted}; {Run.Base + real.Working} in all");
            Assert.Equal((answer, NoError), (real.Answer, real.Error));

            // The count cannot see how the interpreter keeps a delegate or a list.
            Assert.InRange(real.Working - counted, -200, 200);
        });
    }

    // An ESP32's runtime also spends a byte a method on its debugger.
    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void The_benchmarks_whole_heap_is_no_less_than_the_real_one_and_little_more() => Assert.All(HeapCase.All, role =>
    {
        int counted = OnTheHost(role).Whole.Bytes - WholeHeap.Ports;
        int real = Run.Base + Run[role].Working + Run.Methods;
        output.WriteLine($"{role.Name}: {real} bytes without the ports, counted as {counted}");
        Assert.InRange(counted - real, 0, 1500);
    });

    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void A_boards_own_estimate_is_never_too_low() => Assert.All(HeapCase.All.Where(role => role.Settings.Length > 0), role =>
    {
        Weighing real = Run[role];
        output.WriteLine($"{role.Name}: its role holds {real.Working - real.Drafted} bytes, estimated as {real.Estimate}");
        Assert.InRange(real.Working - real.Drafted, 1, real.Estimate);
    });

    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void The_halls_terminal_runs_in_a_plain_heap_with_room_to_spare_even_when_configured_twice()
    {
        output.WriteLine($"Of {WholeHeap.PlainEsp32} bytes, {Run.Room - Run.Plain.Working} stay free");

        Assert.InRange(Run.Base + Run.Room, WholeHeap.PlainEsp32 - 200, WholeHeap.PlainEsp32 + 200);
        Assert.Equal((NoError, OnTheHost(HeapCase.HallTerminal).Answer), (Run.Plain.Error, Run.Plain.Answer));
        Assert.InRange(Run.Room - Run.Plain.Working, Spare, WholeHeap.PlainEsp32);
    }

    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void A_heap_that_runs_out_under_a_larger_site_leaves_the_old_one_in_force() =>
        Assert.Equal(("-225,\"Out of memory;the heap is full\"", Run.Plain.Answer), Run.RanOut);

    [InterpreterFact(DeploymentImage.Project, needs32Bits: true)]
    public void A_panel_of_1024_elements_needs_no_psram() => Assert.InRange(Run.Base + Run[HeapCase.ThousandElements].Working, 1, WholeHeap.PlainEsp32 - Spare);

    private static (int Bytes, WholeHeap Whole, string Answer) OnTheHost(HeapCase role)
    {
        var script = new HeapScript(() => 4_000_000);
        script.Start();
        string[] lines = [.. role.Settings, "CONF:APPL", .. role.Work];
        script.Play(lines.ElementAtOrDefault);
        string answer = script.Answer.Trim();
        script.Ask("");
        Board board = script.Board!;
        script.Stop();
        return (Weigh(new object[] { script, board }) - Weigh(new object?[] { script, null }), WholeHeap.Of(board), answer);

        static int Weigh(object root) => BoardHeap.Weigh(root, Portable).Sum(part => part.Bytes);
    }
}
