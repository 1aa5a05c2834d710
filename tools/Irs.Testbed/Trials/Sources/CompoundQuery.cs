using System.Text.RegularExpressions;

namespace Irs.Testbed.Trials.Sources;

/// <summary>A line of SCPI such as INIT;*OPC?;FETC?. Each of its queries is answered, and only some of the answers are the sample.</summary>
internal sealed partial class CompoundQuery(string line)
{
    private readonly string[] queries = [.. Parts(line).Where(command => command.Split(' ')[0].EndsWith('?'))];

    /// <summary>The answers in a line, without the headers that an instrument may repeat before them.</summary>
    public IEnumerable<string> Answers(string text) => Parts(text).Select(answer =>
        Header().Match(answer) is { Success: true } header && queries.Any(query => query.TrimStart(':').StartsWith(header.Groups[1].Value, StringComparison.OrdinalIgnoreCase))
            ? answer[header.Length..]
            : answer);

    /// <summary>Whether there is an answer to each query. Most instruments send them in one line, and some in a line each.</summary>
    public bool IsAnsweredBy(IReadOnlyList<string> parts) => parts.Count >= queries.Length;

    /// <summary>The answers that hold the sample. A reported error stays in.</summary>
    public string Measurement(IReadOnlyList<string> parts) => string.Join(';', parts.Count != queries.Length ? parts
        : parts.Zip(queries).Where(pair => !IsStatus(pair.Second, pair.First)).Select(pair => pair.First));

    private static bool IsStatus(string query, string answer) => StatusQuery().IsMatch(query) || (ErrorQuery().IsMatch(query) && NoError().IsMatch(answer));

    private static IEnumerable<string> Parts(string text) => Part().Matches(text).Select(part => part.Value.Trim()).Where(part => part.Length > 0);

    [GeneratedRegex("""(?:"[^"]*"|'[^']*'|[^;])+""")]
    private static partial Regex Part();

    [GeneratedRegex(@"^:?(\*|STAT(US)?:)", RegexOptions.IgnoreCase)]
    private static partial Regex StatusQuery();

    [GeneratedRegex("^:?SYST(EM)?:ERR", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorQuery();

    [GeneratedRegex(@"^\+?0(,|$)")]
    private static partial Regex NoError();

    [GeneratedRegex(@"^:?([A-Z]{3})[A-Z0-9:]*\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Header();
}
