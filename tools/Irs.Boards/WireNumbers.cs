using System.Globalization;
using System.Text;
using Irs.Node;
using Irs.Sim;

namespace Irs.Boards;

/// <summary>Fixed-point values as the decimals that carry them to and from a board without loss.</summary>
public static class WireNumbers
{
    public static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string Text(double? value) => value is { } known ? Text(known) : Wire.None;

    public static string FromQ16(int value) => Text(Quantise.FromQ16(value));

    public static string FromQ24(int value) => Text(Quantise.FromQ24(value));

    public static string DegreesFromQ32(int phase) => Text(phase * 360.0 / (1L << 32));

    public static int Whole(string text) => int.Parse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);

    public static double Real(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public static double? Q16(string text) => text == Wire.None ? null : Quantise.FromQ16(Quantise.ToQ16(Real(text)));

    public static double? Q24(string text) => text == Wire.None ? null : Quantise.FromQ24(Quantise.ToQ24(Real(text)));

    /// <summary>A long list as several commands that each fit a line. The heading is told the index of the first item that follows it.</summary>
    public static IEnumerable<string> InPieces(Func<int, string> heading, IEnumerable<string> items, string separator = ",")
    {
        var command = new StringBuilder();
        foreach ((int index, string item) in items.Index())
        {
            if (command.Length + separator.Length + item.Length > Wire.MaxCommand)
            {
                yield return command.ToString();
                command.Clear();
            }

            command.Append(command.Length == 0 ? heading(index) : separator).Append(item);
        }

        if (command.Length > 0)
        {
            yield return command.ToString();
        }
    }
}
