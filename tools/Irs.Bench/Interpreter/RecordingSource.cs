using Irs.Core;

namespace Irs.Bench.Interpreter;

/// <summary>
/// Writes a site, its codebook and some frames as C# source, because the host's interpreter reads no files.
/// An assembly holds 64 KB of such data, and a frame takes 8 bytes a sample.
/// </summary>
internal static class RecordingSource
{
    /// <summary>A static class with <c>Site Site()</c>, <c>Codebook Codebook()</c> and <c>Frame[] Frames()</c>.</summary>
    public static string Of(string className, Site site, Codebook codebook, IEnumerable<Frame> frames)
    {
        int[] links = [.. Enumerable.Range(0, site.Links)];
        List<ArrayCodebook> tables = [.. links.Select(codebook.Anchor).Distinct()];
        Propagation air = site.Propagation;
        return $$"""
            using Irs.Core;

            internal static class {{className}}
            {
                public static Site Site() => new(
                    {{site.FrequencyHz}}L,
                    new Anchor[] { {{List(links.Select(link => Of(site.Anchor(link))))}} },
                    {{Of(site.Terminal)}},
                    {{Of(site.Region)}},
                    new LinkBudget({{site.Budget.TxPowerDbmQ16}}, {{site.Budget.NoiseDbmQ16}}, {{site.Budget.ReflectionLossDbQ16}}),
                    new Propagation({{(air.NearField ? "true" : "false")}}, {{air.LineOfSightQ16}}, {{Of(air.Room)}}, {{air.WallLossDbQ16}}));

                public static Codebook Codebook()
                {
                    var tables = new ArrayCodebook[] { {{List(tables.Select(Of))}} };
                    return new(new[] { {{List(links.Select(link => $"tables[{tables.IndexOf(codebook.Anchor(link))}]"))}} }, {{Of(codebook.Terminal)}});
                }

                public static Frame[] Frames() => new Frame[] { {{List(frames.Select(Of))}} };

                private static Frame Unpack(int[] values)
                {
                    var frame = new Frame({{site.Links}}, {{codebook.Slots}});
                    for (int next = 0; next < values.Length; next += 2 + (2 * frame.Slots))
                    {
                        for (int slot = 0; slot < frame.Slots; slot++)
                        {
                            frame.Set(values[next], slot, values[next + 2 + (2 * slot)], values[next + 3 + (2 * slot)]);
                        }

                        frame.Complete(values[next], values[next + 1]);
                    }

                    return frame;
                }
            }
            """;
    }

    private static string Of(Frame frame) => $"Unpack(new int[] {{ {List(Enumerable.Range(0, frame.Links).Where(frame.IsHeard).SelectMany(link => Pack(frame, link)))} }})";

    private static int[] Pack(Frame frame, int link) =>
        [link, frame.Exponent(link), .. Enumerable.Range(0, frame.Slots).SelectMany(slot => new[] { frame.I(link, slot), frame.Q(link, slot) })];

    private static string Of(Anchor anchor) => $"new(Role.{anchor.Role}, {Of(anchor.PositionQ16)}, {Of(anchor.AxisQ24)}, {(anchor.UpQ24 is { } up ? Of(up) + ", " : "")}{Of(anchor.Antenna)})";

    private static string Of(Box? box) => box is null ? "null" : $"new Box({Of(box.MinQ16)}, {Of(box.MaxQ16)})";

    private static string Of(Vector vector) => $"new Vector({vector.X}, {vector.Y}, {vector.Z})";

    private static string Of(AntennaArray array) =>
        (array.IsPlanar ? $"new PlanarArray({array.Columns}, {array.Rows}, {array.SpacingQ16}, {array.RowSpacingQ16}" : $"new LinearArray({array.Elements}, {array.SpacingQ16}")
        + $", {(array.Calibration is { } table ? Of(table) : "null")})";

    private static string Of(Calibration table) =>
        $"new Calibration({Table("int", table.HasControls ? table.States : 0, table.Control)}, {Table("int", table.States, table.StatePhase)}, "
        + $"{Table("int", table.States, table.StateGainDb)}, {Table("int", table.Elements, table.ElementPhase)}, {Table("int", table.Elements, table.ElementGainDb)})";

    private static string Of(ArrayCodebook table) =>
        $"new ArrayCodebook({table.Slots}, {table.Elements}, {table.Bits}, "
        + $"{Table("byte", table.Slots * table.Elements, index => table.State(index / table.Elements, index % table.Elements))})";

    private static string Table(string type, int length, Func<int, int> valueAt) => $"new {type}[] {{ {List(Enumerable.Range(0, length).Select(valueAt))} }}";

    private static string List<T>(IEnumerable<T> items) => string.Join(", ", items);
}
