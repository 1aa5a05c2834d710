using Irs.IO;
using Irs.Sim;

namespace Irs.Boards;

/// <summary>Finds a site's anchors by id, whatever the letter case, the spaces around it, or the way that its accents were saved.</summary>
public sealed class AnchorIds
{
    public const int MaxLength = 200;

    private readonly string[] ids;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> links;

    public AnchorIds(SitePlan site)
    {
        ids = [.. site.Anchors.Select(anchor => anchor.Id)];
        var spellings = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var misreadings =
            from link in Enumerable.Range(0, ids.Length)
            from spelling in LegacyText.Misreadings(LegacyText.Composed(ids[link]))
            group link by spelling into owners
            where owners.Distinct().Count() == 1
            select (owners.Key, Link: owners.First());
        foreach ((string spelling, int link) in ids.Select((id, link) => (LegacyText.Composed(id), link)).Concat(misreadings))
        {
            spellings.TryAdd(spelling, link);
        }

        links = spellings.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public static bool AreSame(string left, string right) => LegacyText.Composed(left).Equals(LegacyText.Composed(right), StringComparison.OrdinalIgnoreCase);

    /// <summary>The anchor's index in the site.</summary>
    public int? Find(ReadOnlySpan<char> text) =>
        links.TryGetValue(text.Trim(), out int link) || links.TryGetValue(LegacyText.Composed(text.Trim().ToString()), out link) ? link : null;

    /// <summary>As <see cref="Find"/>, for a cell that may have been guarded against spreadsheets.</summary>
    public int? FindInCell(ReadOnlySpan<char> cell) => Find(CsvText.Unguard(cell)) ?? Find(cell);

    /// <summary>The cause to give for an id that is not found.</summary>
    public string Unknown(string text) => $"the site has no anchor {UserText.Quote(text)}; {UserText.Suggest(text, ids)}";
}
