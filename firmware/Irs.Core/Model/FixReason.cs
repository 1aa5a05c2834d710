namespace Irs.Core;

/// <summary>Why a fix has no position.</summary>
public enum FixReason
{
    /// <summary>It has one.</summary>
    None,

    /// <summary>No link is trained.</summary>
    NoSignal,

    /// <summary>The links that are open do not fix a position, or leave nothing to check it against.</summary>
    TooFewLinks,

    /// <summary>Another place fits the links about as well.</summary>
    TwoPlaces,

    /// <summary>Enough links are strong, but their angles point at no one place.</summary>
    LinksDisagree,

    /// <summary>There is one likely place, but its sigma is too wide.</summary>
    TooUncertain,

    /// <summary>The work limit ended the search.</summary>
    WorkLimit,

    /// <summary>The links point at one place, but are far weaker than the link budget says, as echoes would be.</summary>
    TooWeak,
}

public static class FixReasons
{
    /// <summary>The fixed word for a reason in files and on the wire; null for <see cref="FixReason.None"/>.</summary>
    public static string? Word(FixReason reason) => reason switch
    {
        FixReason.NoSignal => "no-signal",
        FixReason.TooFewLinks => "too-few-links",
        FixReason.TwoPlaces => "two-places",
        FixReason.LinksDisagree => "links-disagree",
        FixReason.TooUncertain => "too-uncertain",
        FixReason.WorkLimit => "work-limit",
        FixReason.TooWeak => "too-weak",
        _ => null,
    };
}
