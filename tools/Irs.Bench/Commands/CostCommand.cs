using System.CommandLine;
using System.Text.Json;
using Irs.Bench.Counting;
using Irs.Cli;
using Irs.Core;

namespace Irs.Bench.Commands;

internal static class CostCommand
{
    private const int OwnFrames = 200;
    private const int MostFrames = 10_000;

    public static Command Create(Shell shell)
    {
        var folder = new Argument<string?>("CASE_DIR") { Description = "Holds site.json, codebook.json and capture.csv. By default, seeded frames of the hall.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> track = Options.Flag("--track", "Start each fix from the last pose. The seeded frames are then a walk.");
        Option<bool> powerOnly = Options.Flag("--power-only", "Seeded frames without phase, of 32 slots.");
        Option<Method> method = Options.Choice("--method", "The estimator.", Method.Joint);
        Option<int?> workLimit = Options.WorkLimit();
        Option<bool> baseline = Options.Flag("--baseline", "Count the float baseline in place of the firmware.");
        Option<int?> frames = Options.Whole("--frames", $"The frames to count; by default {OwnFrames} seeded ones, or up to {MostFrames} of a capture.", 1, MostFrames);
        Option<int> top = Options.Whole("--top", "The rows of each breakdown.", 0, 1000, 15);
        Option<bool> json = Options.Flag("--json", "Print one JSON object, with every frame's count and whole breakdowns.");
        var command = new IrsCommand("cost", "Count the IL instructions of a fix, and the bytes that the estimator holds on a board.", $"{Help.Invocation} cost run --track --json")
        {
            folder, track, powerOnly, method, workLimit, baseline, frames, top, json,
        };
        command.SetAction(parsed =>
        {
            int own = parsed.GetValue(frames) ?? OwnFrames;
            Workload workload = (parsed.GetValue(folder), parsed.GetValue(powerOnly)) switch
            {
                ({ }, true) => throw new InputException("--power-only is for the seeded frames; a capture's own columns say whether it has phase"),
                ({ } path, _) => Workload.Read(path, parsed.GetValue(frames) ?? MostFrames, shell.Warn),
                (_, bool power) => Workload.Hall(own, parsed.GetValue(track), power ? SampleKind.PowerOnly : SampleKind.Coherent),
            };
            int limit = parsed.GetValue(workLimit) ?? 0;
            FixCost cost = parsed.GetValue(baseline) ? Baseline(workload, parsed.GetValue(track) || limit > 0) : FixCost.Of(workload, parsed.GetValue(method), parsed.GetValue(track), limit);
            if (parsed.GetValue(json))
            {
                shell.Out.WriteLine(JsonSerializer.Serialize(new { cost.Median, cost.P95, cost.RamBytes, cost.Setup, cost.Fixes, cost.Methods, cost.SetupMethods, cost.Memory }, JsonSerializerOptions.Web));
            }
            else
            {
                Show(shell, cost, parsed.GetValue(top));
            }

            return 0;
        });
        return command;
    }

    private static FixCost Baseline(Workload workload, bool trackedOrLimited) =>
        workload is { Kind: SampleKind.Coherent, Site: { Room: not null, TxPowerDbm: not null, ReflectionLossDb: not null } } && !trackedOrLimited
            ? FixCost.OfBaseline(workload)
            : throw new InputException("the baseline is the paper's method: it needs I and Q, a room and a link budget, and does not track or take a work limit");

    private static void Show(Shell shell, FixCost cost, int top)
    {
        shell.Table(["Frames", "Median", "95th percentile", "Mean", "Most", "Set-up", "Bytes held"],
            [[$"{cost.Fixes.Count:N0}", $"{cost.Median:N0}", $"{cost.P95:N0}", $"{cost.Fixes.Average():N0}", $"{cost.Fixes.Max():N0}", $"{cost.Setup:N0}", $"{cost.RamBytes:N0}"]]);
        if (top > 0)
        {
            ShowMethods(shell, "A mean fix", cost.Methods, top);
            ShowMethods(shell, "Set-up", cost.SetupMethods, top);
            shell.Print();
            shell.Table(["Memory", "Bytes"], cost.Memory.Take(top).Select(part => new[] { part.Field, $"{part.Bytes:N0}" }));
        }
    }

    private static void ShowMethods(Shell shell, string title, IReadOnlyList<MethodCost> methods, int top)
    {
        double total = methods.Sum(method => method.Instructions);
        shell.Print();
        shell.Table([title, "Instructions", "Share", "Calls", "Each call"], methods.Take(top).Select(method => new[]
        {
            method.Method, $"{method.Instructions:N0}", $"{100 * method.Instructions / total:F1}%", $"{method.Calls:N1}", $"{method.Instructions / method.Calls:N0}",
        }));
    }
}
