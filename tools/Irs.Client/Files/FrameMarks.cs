using Irs.Core;
using Irs.IO;

namespace Irs.Client;

/// <summary>What a capture's optional columns say of a whole frame: that it was short, and the work limit that its fix had.</summary>
internal readonly record struct FrameMarks(int? ShortSlots, int? WorkLimit)
{
    public const string ShortSlotsColumn = "short_slots";
    public const string WorkLimitColumn = "work_limit";

    /// <summary>What reads the marks of a table's current row.</summary>
    public static Func<FrameMarks> ReaderOf(CsvTable table, int slots)
    {
        (int? shortSlots, int? workLimit) = (table.Find(ShortSlotsColumn), table.Find(WorkLimitColumn));
        int? Read(int? found, int least, int most) =>
            found is not { } column || table.TryNumber(column) is double.NaN ? null
            : table.Whole(column) is var value && value >= least && value <= most ? (int)value
            : throw table.Expected(column, $"a whole number from {least} to {most}");

        return () => new FrameMarks(Read(shortSlots, Limits.MinSlots, slots), Read(workLimit, 0, int.MaxValue));
    }
}
