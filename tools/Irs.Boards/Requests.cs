using System.Globalization;
using Irs.Node;

namespace Irs.Boards;

/// <summary>Writes commands and settings from the firmware's own declarations, whatever the culture of the calling program.</summary>
internal static class Requests
{
    private static readonly Dictionary<CommandName, string> Headers = Enum.GetValues<CommandName>().ToDictionary(command => command, CommandNames.Short);

    public static string With(this CommandName command, params object[] values) => Line(Headers[command], values);

    public static string With(this Key key, params object[] values) => Line(Keys.Short(key), values);

    public static string Ask(this BoardClient board, CommandName command, params object[] values) => board.Ask(command.With(values));

    public static string AskSlow(this BoardClient board, CommandName command) => board.AskSlow(command.With());

    public static T Ask<T>(this BoardClient board, CommandName query, Func<string[], T> read) => board.Ask(query.With(), read);

    /// <summary>What a board's draft holds for a setting.</summary>
    public static string Query(this Key key, params object[] subject) => Line($"{Keys.Short(key)}?", subject);

    private static string Line(string header, object[] values) =>
        values is [] ? header : $"{header} {string.Join(',', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)))}";
}
