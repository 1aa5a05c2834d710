namespace Irs.IO;

/// <summary>Finds the row that names a table's columns, below any title rows, and the separator that it uses.</summary>
public static class CsvHeader
{
    private const int MaxTitleRows = 100;
    private const string Separators = ",;\t| ";

    /// <summary>Reads up to the first row that lacks no column. Failing that, the refusal blames the row that came nearest.</summary>
    public static (string[] Names, char Separator) Find(CsvRow row, Func<IReadOnlyList<string>, string[]?> lacking, string file, string expected)
    {
        string? first = null;
        (int Lacks, InputException? Refusal) nearest = (int.MaxValue, null);
        while (row.ReadLine() && row.Line <= MaxTitleRows + 1)
        {
            first ??= row.Text.IsWhiteSpace() ? null : row.Text.ToString();
            foreach (char separator in Separators.Where(separator => row.Text.Contains(separator)))
            {
                row.SplitLine(separator);
                string[] names = row.ToArray();

                // NumPy and MATLAB write the header as a comment.
                names = separator == ' ' && names is ["#" or "%", .. var rest] ? rest : names;
                string[]? lacks = separator == ' ' && IsProse(row.Text, names) ? null : lacking(names);
                if (lacks is [])
                {
                    return (names, separator);
                }

                if (lacks?.Length < nearest.Lacks)
                {
                    nearest = (lacks.Length, row.Error($"{NoSuchColumn(lacks[0], names)} (expected {expected})"));
                }
            }
        }

        throw nearest.Refusal ?? new InputException(file, null, first is null ? "is empty" : $"has no header row with {expected}; it starts with {UserText.Quote(first)}");
    }

    /// <summary>The columns that a row lacks of the form that it is nearest to; null unless it has at least two of one.</summary>
    public static string[]? Lacking(IReadOnlyList<string> names, string[] forms)
    {
        HashSet<string> present = [.. names.Where(name => name.AsSpan().TrimStart('-') is not ([] or [>= '0' and <= '9', ..])).SelectMany(Spellings)];
        return (
            from form in forms
            let columns = form.Split(',')
            let lacks = columns.Where(column => !present.Contains(UserText.Fold(column))).ToArray()
            where columns.Length - lacks.Length >= 2
            orderby lacks.Length
            select lacks).FirstOrDefault();
    }

    public static bool Matches(string typed, string name) => Spellings(typed).Contains(UserText.Fold(name));

    public static string NoSuchColumn(string name, IReadOnlyList<string> names) => $"there is no column {UserText.Quote(name)}; "
        + (UserText.Nearest(name, names) is { } nearest ? $"is {UserText.Quote(nearest)} meant to be it?" : $"the header has: {UserText.List(names)}");

    // With and without a unit in brackets.
    private static string[] Spellings(string typed) => [UserText.Fold(typed), UserText.Fold(typed.Split('(', '[')[0])];

    // A title such as "I and Q by frame, anchor and slot" has all the words of a header that is spaced out.
    private static bool IsProse(ReadOnlySpan<char> line, string[] words) =>
        line.ContainsAny(',', ';', ':') || words.Any(word => word is "and" or "by" or "of" or "for" or "per" or "the");
}
