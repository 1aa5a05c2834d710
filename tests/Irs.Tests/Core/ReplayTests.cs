using System.Globalization;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Core;

/// <summary>
/// Seeded frames are replayed into the fixes in <c>Samples/Replays</c>, so that any change to the estimator shows as a diff.
/// After a change that is meant, run these tests once with <c>IRS_RECORD=1</c> and read the diff.
/// </summary>
public class ReplayTests
{
    private const int Frames = 12;

    private static readonly Scenario PowerOnly = new() { Kind = SampleKind.PowerOnly };

    private static readonly Dictionary<string, Runs> Replays = new()
    {
        ["hall"] = Runs.Hall,
        ["hall-weak"] = new(SitePlan.Hall with { TxPowerDbm = 0 }) { Slots = 8 },
        ["hall-tracked"] = Runs.Hall with { Slots = 8, Tracking = true, Scenario = new() { Walk = true } },
        ["hall-power"] = Runs.Hall with { Slots = 32, Scenario = PowerOnly },
        ["hall-two-links"] = Runs.Hall.WithOpen(0, 6),
        ["hall-no-budget"] = Runs.Hall with { Told = SitePlan.Hall with { TxPowerDbm = null, NoiseDbm = null, ReflectionLossDb = null } },
        ["hall-walls"] = new(SitePlan.Hall with { WallLossDb = 8 }),
        ["bench"] = new(SitePlan.Bench) { Slots = 32 },
        ["bench-power"] = new(SitePlan.Bench) { Slots = 64, Scenario = PowerOnly },
        ["paper"] = Runs.Hall with { Method = Method.Paper },
        ["paper-power"] = Runs.Hall with { Method = Method.Paper, Slots = 32, Scenario = PowerOnly },
    };

    public static TheoryData<string> Names => [.. Replays.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Seeded_frames_give_the_checked_in_fixes(string name)
    {
        string path = Repository.Source[$"tests/Irs.Tests/Samples/Replays/{name}.txt"];
        string[] lines = [.. Replays[name].Fixes(Frames).SelectMany((run, frame) => Describe(frame, run.Fix))];
        if (Environment.GetEnvironmentVariable("IRS_RECORD") == "1")
        {
            File.WriteAllText(path, string.Concat(lines.Select(line => line + "\n")));
        }

        Assert.Equal(File.ReadAllLines(path), lines);
    }

    private static IEnumerable<string> Describe(int frame, FixRecord fix) =>
    [
        $"frame {frame}: {fix.Status} {fix.Reason} chance {Text(fix.Chance)} at {Text(fix.Position)} sigma {Text(fix.Sigma)} axis {Text(fix.Axis)} best {fix.Best?.ToString(CultureInfo.InvariantCulture) ?? "-"}",
        .. fix.Links.Select(link => $"  {(link.Blocked ? "blocked" : "open")} {Text(link.Aoa)} {Text(link.Aod)} {Text(link.Aod2)} {Text(link.GainDb)}"),
    ];

    private static string Text(Vec3? vector) => vector is { } known ? $"{Text(known.X)} {Text(known.Y)} {Text(known.Z)}" : "-";

    private static string Text(double? value) => value?.ToString("F5", CultureInfo.InvariantCulture) ?? "-";
}
