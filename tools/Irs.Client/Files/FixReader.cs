using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Reads fixes.jsonl, or what <c>irs estimate --json</c> printed. Keys that it does not know are passed over.</summary>
public static class FixReader
{
    /// <summary>Each line's fix, with the estimator's exact values.</summary>
    public static IEnumerable<(long Number, FixRecord Fix)> Read(string path, SitePlan site)
    {
        var ids = new AnchorIds(site);
        int LinkOf(JsonField id) => ids.Find(id.Text()) ?? throw id.Error(ids.Unknown(id.Text()));

        return JsonFile.ReadLines(path).Select(line => ((long)line["frame"].Number(), new FixRecord(
            Choice<FixStatus>(line["status"], Words.Of),
            Triple(line.Optional("position"), Q.One16),
            Exact(line.Optional("sigma"), Q.One16),
            Triple(line.Optional("axis"), Q.One24),
            line.Optional("best") is { } best ? LinkOf(best) : null,
            line["links"].Items.Select(link => LinkOf(link["anchor"])).SequenceEqual(Enumerable.Range(0, site.Anchors.Count))
                ? [.. line["links"].Items.Select(ReadLink)]
                : throw line["links"].Error("expected every anchor of the site, in its order"))
        {
            Reason = line.Optional("reason") is { } reason ? Choice<FixReason>(reason, FixReasons.Word) : default,
            Chance = Exact(line.Optional("chance"), Q.One16),
        }));
    }

    private static LinkRecord ReadLink(JsonField link) =>
        new(Exact(link.Optional("aoa"), Q.One24), Exact(link.Optional("aod"), Q.One24), Exact(link.Optional("gainDb"), Q.One16), link["blocked"].Flag())
        {
            Aod2 = Exact(link.Optional("aod2"), Q.One24),
            Focus = Exact(link.Optional("focus"), Q.One16),
            Ambiguous = link.Optional("ambiguous")?.Flag() ?? false,
            Played = link.Optional("played")?.Flag() ?? true,
        };

    private static T Choice<T>(JsonField field, Func<T, string?> word)
        where T : struct, Enum => field.Choice([.. Enum.GetValues<T>().Select(value => (word(value) ?? "none", value))]);

    private static double Exact(double rounded, double one) => Math.Round(rounded * one) / one;

    private static double? Exact(JsonField? field, double one) => field is null ? null : Exact(field.Number(), one);

    private static Vec3? Triple(JsonField? field, double one) => field?.Vector() is { } vector ? new Vec3(Exact(vector.X, one), Exact(vector.Y, one), Exact(vector.Z, one)) : null;
}
