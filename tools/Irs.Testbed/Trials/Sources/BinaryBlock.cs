using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using Irs.Sim;

namespace Irs.Testbed.Trials.Sources;

/// <summary>
/// The numbers in a meter's binary blocks. A block does not say whether they have 32 or 64 bits, or which byte comes first, and
/// makers differ. Read in the wrong way, the bytes give absurd sizes; the first block that leaves one way settles it for the trial.
/// </summary>
/// <param name="reading">The form of the answers.</param>
/// <param name="commands">All that the meter is sent. Its FORMat commands decide between ways that both make sense.</param>
internal sealed partial class BinaryBlock(Reading reading, string commands)
{
    private const double Smallest = 1e-20;
    private const double Largest = 1e5;
    private const double LeastDecibels = 1e-3;
    private const double MostDecibels = 400;

    private Layout[] layouts = [new(4, true), new(4, false), new(8, true), new(8, false)];

    /// <summary>Each way to read a block that gives a sample: none for a block of another form, and several while that is in doubt.</summary>
    public IReadOnlyList<Quantity[]> Readings(byte[] block)
    {
        // Some analysers wrap plain text in a block.
        if (block.All(letter => letter is (>= 32 and < 127) or 9 or 10 or 13) && AnswerText.Parse(Encoding.ASCII.GetString(block).Trim()) is { } text && reading.Select(text) is { } plain)
        {
            return [plain];
        }

        Quantity[]? Read(Layout layout) => block.Length % layout.Width == 0 ? reading.Select([.. block.Chunk(layout.Width).Select(layout.Read)]) : null;

        Layout[] fitting = [.. layouts.Where(layout => Read(layout) is { } numbers && (layouts.Length == 1 || MakesSense(numbers)))];
        Layout[] commanded = [.. fitting.Where(IsCommanded)];
        fitting = commanded.Length > 0 ? commanded : fitting;

        // A round number of 64 bits also reads as one of 32 bits and a zero.
        fitting = [.. fitting.Where(layout => layout.Width == fitting.Max(other => other.Width))];
        layouts = fitting.Length == 1 ? fitting : layouts;
        return [.. fitting.Select(layout => Read(layout)!).DistinctBy(numbers => (numbers[0], numbers[^1]))];
    }

    private bool MakesSense(Quantity[] numbers)
    {
        (double least, double most) = reading.Level == LevelUnit.Dbm ? (LeastDecibels, MostDecibels) : (Smallest, Largest);
        return numbers.All(number => number.Value == 0 || double.IsInfinity(number.Value) || (Math.Abs(number.Value) >= least && Math.Abs(number.Value) <= most))
            && (numbers.All(number => double.IsFinite(number.Value)) || numbers.All(number => double.IsInfinity(number.Value)));
    }

    private bool IsCommanded(Layout layout) =>
        (Width().Matches(commands).LastOrDefault() is not { } width || width.Groups[1].Value == $"{8 * layout.Width}")
        && (Order().Matches(commands).LastOrDefault() is not { } order || order.Groups["big"].Success == layout.BigEndian);

    [GeneratedRegex(@"REAL[\s,]*(32|64)", RegexOptions.IgnoreCase)]
    private static partial Regex Width();

    [GeneratedRegex(@"BORD(?:ER)?\s+(?:(?<big>NORM)|SWAP)", RegexOptions.IgnoreCase)]
    private static partial Regex Order();

    private sealed record Layout(int Width, bool BigEndian)
    {
        // Only SCPI's own 9.9E37 means "no value". Any larger number is a sign of the wrong layout.
        public Quantity Read(byte[] bytes) => new(Number(bytes) is var value && Math.Abs(value) < 1e38 ? AnswerText.Known(value) : value);

        private double Number(byte[] bytes) => (Width, BigEndian) switch
        {
            (4, true) => BinaryPrimitives.ReadSingleBigEndian(bytes),
            (4, false) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            (_, true) => BinaryPrimitives.ReadDoubleBigEndian(bytes),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        };
    }
}
