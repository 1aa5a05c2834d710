using System.CommandLine;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Lab.Experiments;
using Irs.Lab.Planning;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs site check</c>.</summary>
internal static class SiteCheckCommand
{
    public static Command Create(Shell shell)
    {
        var file = new Argument<string?>("site") { Description = "The site to check. [default: site.json]", Arity = ArgumentArity.ZeroOrOne };
        Option<string> named = Options.File("--site", "The same, as other commands take it.");
        Option<string> codebook = Options.File("--codebook", "The codebook that will be played. [default: a random one]");
        Option<int?> slots = Options.Whole("--slots", $"The slots of the random codebook. [default: {Deployment.UsualSlots}; twice that with a panel]", Limits.MinSlots, Limits.MaxSlots);
        Option<int?> users = Options.Whole("--users", "The people in the room. [default: one to every 4 m², up to 100]", 0, Scenario.MaxPeople);
        Option<double?> height = Options.Number("--height", "Z", "The z of the map, in metres. [default: where terminals are held]", -Limits.MaxCoordinate, Limits.MaxCoordinate);
        Option<int> seed = Options.Seed();
        Option<string> output = Options.File("--out", "Where to write the maps. [default: site-check.html]");
        var command = new IrsCommand(
            "check", "Validate a site, say whether it can give positions, and map the position error bound over its floor.", "irs site check site.json", "irs site check site.json --slots 8 --users 30 --out weak-spots.html")
        {
            file, named, codebook, slots, users, height, seed, output,
        };
        command.SetAction(parsed =>
        {
            string path = OneOf(parsed.GetValue(file), parsed.GetValue(named), "give the site once") ?? "site.json";
            SitePlan site = SiteFile.Read(path);
            Codebook played = OneOf<object>(parsed.GetValue(codebook), parsed.GetValue(slots), "a codebook has its own slots; leave out --slots") is string table
                ? CodebookFile.Read(table, site)
                : site.RandomCodebook(parsed.GetValue(seed), parsed.GetValue(slots) ?? Deployment.SlotsFor(site));
            string[] concerns = [.. SiteReview.Concerns(site, played)];
            Array.ForEach(concerns, shell.Warn);
            int bytes = Estimator.BytesNeeded(site.ToSite(), played, Method.Joint, SampleKind.Coherent);
            shell.Print($"{path} is valid: {UserText.Count(site.Anchors.Count, "anchor")}, {played.Slots * played.Links} slots a frame, {(bytes + 1023) / 1024} KB for the terminal's estimator.");
            shell.Print(site.CanLocate() ? "It can give positions." : "It can give directions, but no positions.");
            bool worthMapping = site.SearchRegion is not null && site.Angles() >= Math.Max(1, Positioning.Unknowns(site).Length);
            if (!worthMapping && site.Angles() > 0 && site is { TxPowerDbm: not null, NoiseDbm: not null })
            {
                shell.Table(DirectionBounds.Header, DirectionBounds.Rows(shell.Study(site, parsed.GetValue(seed)), played));
            }
            else if (worthMapping)
            {
                string page = parsed.GetValue(output) ?? "site-check.html";
                Studies.RequireOutput(page, path, parsed.GetValue(codebook));
                Study study = shell.Study(site, parsed.GetValue(seed));
                BoundMap map = Map(path, study, played, parsed.GetValue(height), parsed.GetValue(users));
                shell.Table(SiteReport.Header(map), SiteReport.Rows(map));
                SafeFile.Write(page, SiteReport.ToPage(Path.GetFileName(path), study.Site, played.Slots, map, concerns).ToHtml());
                shell.Note($"Wrote the maps to {page}.");
            }
        });
        return command;
    }

    private static T? OneOf<T>(T? first, T? second, string fault)
        where T : class => first is not null && second is not null ? throw new InputException(fault) : first ?? second;

    private static BoundMap Map(string path, Study study, Codebook codebook, double? height, int? people)
    {
        try
        {
            return BoundMap.Of(study, codebook, height, people);
        }
        catch (ArgumentException misfit)
        {
            throw new InputException(path, null, misfit.Message);
        }
    }
}
