using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Sim;
using static Irs.Boards.WireNumbers;

namespace Irs.Boards;

/// <summary>What all the boards of a site must agree on, and the settings that tell each of them. A link of null is the terminal.</summary>
public sealed record Deployment(SitePlan Site, Codebook Codebook)
{
    public const string TerminalName = "terminal";
    public const int UsualSeed = Keys.UsualSeed;
    public const int UsualSlots = Keys.UsualSlots;

    /// <summary>A sample without phase tells half as much.</summary>
    public const int UsualPowerSlots = 2 * UsualSlots;

    private static readonly string[] OwnSettings =
        [.. Enum.GetValues<Key>().Where(key => key is Key.Role or Key.Link or (>= Key.Array and < Key.Method)).Select(key => key.With(""))];

    /// <summary>Codebooks that this seed regenerates are not sent as tables.</summary>
    public int Seed { get; init; } = UsualSeed;

    /// <summary>Whether a line that a board lists is one that a deployment replaces.</summary>
    public static bool Replaces(string setting) => OwnSettings.Any(own => setting.StartsWith(own, StringComparison.Ordinal));

    public string NameOf(int? link) => link is { } anchor ? Site.Anchors[anchor].Id : TerminalName;

    public int? LinkOf(string name)
    {
        var ids = new AnchorIds(Site);
        return ids.Find(name) ?? (AnchorIds.AreSame(name.Trim(), TerminalName) ? null
            : throw new InputException($"the site has no board {UserText.Quote(name)}; {UserText.Suggest(name, Boards().Select(NameOf))}"));
    }

    public Role RoleOf(int? link) => link is { } anchor ? Site.Anchors[anchor].Role : Role.Terminal;

    public ArrayPlan ArrayOf(int? link) => link is { } anchor ? Site.Anchors[anchor].Array : Site.Terminal;

    public ArrayCodebook CodebookOf(int? link) => link is { } anchor ? Codebook.Anchor(anchor) : Codebook.Terminal;

    /// <summary>The anchors in the site's order, then the terminal.</summary>
    public IEnumerable<int?> Boards() => [.. Enumerable.Range(0, Site.Anchors.Count).Cast<int?>(), null];

    /// <summary>The commands that give a board its role, the site, and the arrays that it needs to know.</summary>
    public IReadOnlyList<string> SettingsOf(int? link)
    {
        int?[] arrays = link is null ? [.. Boards()] : [link];
        return
        [
            Key.Role.With(Word(RoleOf(link))),
            Key.Link.With(link ?? 0),
            Key.Slots.With(Codebook.Slots),
            Key.Seed.With(Seed),
            .. SiteSettings(Site.ToSite()),
            .. arrays.SelectMany((array, index) => ArraySettings(array, arrays[..index])),
        ];
    }

    private static string Word(Role role) => role switch { Role.BaseStation => "BS", Role.Surface => "IRS", _ => "TERM" };

    private static string Word(int? link) => link is { } anchor ? Text(anchor) : "TERM";

    private static string Triple(Vector vector, Func<int, string> format) => $"{format(vector.X)},{format(vector.Y)},{format(vector.Z)}";

    private static IEnumerable<string> SiteSettings(Site site)
    {
        yield return Key.Frequency.With(site.FrequencyHz);
        for (int link = 0; link < site.Links; link++)
        {
            Anchor anchor = site.Anchor(link);
            yield return Key.Anchor.With(link, Word(anchor.Role), Triple(anchor.PositionQ16, FromQ16), Triple(anchor.AxisQ24, FromQ24));
        }

        if (site.Region is { } region)
        {
            yield return Key.Region.With(Triple(region.MinQ16, FromQ16), Triple(region.MaxQ16, FromQ16));
        }

        (Key Key, int Level)[] budget = [(Key.TxPower, site.Budget.TxPowerDbmQ16), (Key.Noise, site.Budget.NoiseDbmQ16), (Key.ReflectionLoss, site.Budget.ReflectionLossDbQ16)];
        foreach ((Key key, int level) in budget.Where(entry => entry.Level != LinkBudget.Unknown))
        {
            yield return key.With(FromQ16(level));
        }
    }

    private static IEnumerable<string> Table(Key setting, int? link, int count, Func<int, string> value, string separator = ",") =>
        InPieces(first => setting.With(Word(link), first, ""), Enumerable.Range(0, count).Select(value), separator);

    private IEnumerable<string> ArraySettings(int? link, int?[] earlier) =>
    [
        Key.Array.With(Word(link), ArrayOf(link).Elements, FromQ16(ArrayOf(link).ToArray().SpacingQ16), CodebookOf(link).Bits),
        .. CodebookSettings(link, earlier),
        .. CalibrationSettings(link, earlier),
    ];

    private bool IsSeeded(int? link) =>
        CodebookOf(link) is var table && table.SameAs(ArrayCodebook.Random(Seed, RoleOf(link), table.Slots, table.Elements, table.Bits));

    private IEnumerable<string> CodebookSettings(int? link, int?[] earlier)
    {
        ArrayCodebook table = CodebookOf(link);
        int twin = Array.FindIndex(earlier, other => CodebookOf(other).SameAs(table) && !IsSeeded(other));
        return IsSeeded(link) ? []
            : twin >= 0 ? [Key.CodewordsLike.With(Word(link), Word(earlier[twin]))]
            : Table(Key.Codewords, link, table.Slots * table.Elements, index => $"{table.State(index / table.Elements, index % table.Elements):X2}", separator: "");
    }

    private IEnumerable<string> CalibrationSettings(int? link, int?[] earlier)
    {
        if (ArrayOf(link).Calibration is not { } table)
        {
            return [];
        }

        int twin = Array.FindIndex(earlier, other => ArrayOf(other).Calibration == table);
        return twin >= 0 ? [Key.CalibrationLike.With(Word(link), Word(earlier[twin]))] :
        [
            .. Table(Key.Controls, link, table.HasControls ? table.States : 0, state => Text(table.Control(state))),
            .. Table(Key.StatePhases, link, table.States, state => DegreesFromQ32(table.StatePhase(state))),
            .. Table(Key.StateGains, link, table.States, state => FromQ16(table.StateGainDb(state))),
            .. Table(Key.ElementPhases, link, table.Elements, element => DegreesFromQ32(table.ElementPhase(element))),
            .. Table(Key.ElementGains, link, table.Elements, element => FromQ16(table.ElementGainDb(element))),
        ];
    }
}
