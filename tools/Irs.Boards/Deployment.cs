using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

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

    /// <summary>The slots of a link where nobody says otherwise. A panel has a second angle and a background to find, and gets twice as many.</summary>
    public static int SlotsFor(SitePlan site, SampleKind kind = SampleKind.Coherent) => (kind == SampleKind.PowerOnly ? UsualPowerSlots : UsualSlots) * (site.HasPanel ? 2 : 1);

    /// <summary>Why a method cannot serve a site; null if it can.</summary>
    public static string? Objection(SitePlan site, Method method) =>
        method == Method.Paper && site.HasPanel ? "the paper's method is for linear arrays, and this site has a panel; use the joint method" : null;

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
        Site site = Site.ToSite();
        return
        [
            Key.Role.With(SiteSettings.Word(RoleOf(link))),
            Key.Link.With(link ?? 0),
            Key.Slots.With(Codebook.Slots),
            Key.Seed.With(Seed),
            .. SiteSettings.Of(site),
            .. new ArraySettings(this, site).Of(link is null ? [.. Boards()] : [link]),
        ];
    }

    /// <summary>A limit on a fix's instructions that lets nearly every frame with a position find it.</summary>
    public int SuitableWorkLimit(SampleKind kind) => Estimator.SuitableWorkLimit(Site.ToSite(), Codebook, kind);
}
