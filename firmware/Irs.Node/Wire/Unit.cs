namespace Irs.Node;

/// <summary>What a number stands for, which says what may follow it.</summary>
internal enum Unit
{
    /// <summary>A pin, an index, a state or a sample: it has no unit and no fraction.</summary>
    Count,
    Ratio,
    Degrees,
    Decibels,
    Dbm,
    Metres,
    Hertz,
    Microseconds,
    Volts,
}

/// <summary>SCPI's suffixes. Their letter case does not count, so MHZ is megahertz and MS milliseconds.</summary>
internal static class Units
{
    public static string Suffixes(Unit unit) => unit switch
    {
        Unit.Degrees => "DEG",
        Unit.Decibels => "DB",
        Unit.Dbm => "DBM",
        Unit.Metres => "MM|CM|DM|M",
        Unit.Hertz => "HZ|KHZ|MHZ|GHZ|THZ",
        Unit.Microseconds => "NS|US|MS|S",
        Unit.Volts => "MV|V",
        _ => "",
    };

    /// <summary>The power of ten that the suffix at this place stands for.</summary>
    public static int Exponent(Unit unit, int place) => unit switch
    {
        Unit.Metres => place - 3,
        Unit.Hertz => 3 * place,
        Unit.Microseconds or Unit.Volts => 3 * (place - 1),
        _ => 0,
    };
}
