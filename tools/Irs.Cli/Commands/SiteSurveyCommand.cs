using System.CommandLine;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Lab.Surveying;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary><c>irs site survey</c>: corrects a rough site from a walk.</summary>
internal sealed class SiteSurveyCommand(Shell shell)
{
    private static readonly SurveyOptions Usual = new();

    private readonly Argument<string> capture = new("CAPTURE") { Description = "Samples taken while the terminal was carried around; - is standard input." };
    private readonly Option<string> siteFile = Options.File("--site", "The site as it was measured.", required: true);
    private readonly Option<string> codebookFile = Options.File("--codebook", "The codewords that the arrays played.", required: true);
    private readonly Option<string> output = Options.File("--out", "Where to write the corrected site.");
    private readonly Option<string> report = Options.File("--report", "The page with the drawing. [default: beside the corrected site]");
    private readonly Option<string> known = Options.File("--known", "The terminal's place in some frames, as frame,x,y,z. They pin the site's origin, turn and size.");
    private readonly Option<string[]> keep = new("--keep") { Description = "An anchor that is known exactly, and stays. Repeat it for several.", HelpName = "ID" };
    private readonly Option<double> positionDoubt = Options.Number("--position-doubt", "METRES", "How far each of an anchor's coordinates may be off, RMS.", 0.001, 2, Usual.PositionDoubt);
    private readonly Option<double> axisDoubt = Options.Number("--axis-doubt", "DEG", "How far an anchor may be turned, RMS.", 0.05, 20, Usual.AxisDoubtDeg);
    private readonly Option<double> knownDoubt = Options.Number("--known-doubt", "METRES", "How far each of a known place's coordinates may be off, RMS.", 0.001, 2, Usual.KnownDoubt);
    private readonly Option<bool> calibrate = Options.Flag("--calibrate", "Also fit each element's phase and gain, and write the tables beside the site.");
    private readonly Option<bool> force = Options.Flag("--force", "Replace the file that --out names if it exists, even if it is the rough site.");
    private readonly Option<bool> json = Options.Flag("--json", "Print one JSON object.");
    private readonly CaptureFlags captureFlags = new(shell);

    public static Command Create(Shell shell) => new SiteSurveyCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "survey",
            "Find where the anchors really hang, from a capture of a walk.",
            "irs site survey walk/capture.csv --site site.json --codebook codebook.json --out surveyed.json",
            "irs site survey walk/capture.csv --site site.json --codebook codebook.json --known marks.csv --calibrate --out final/site.json")
        {
            capture, siteFile, codebookFile, output, report, known, keep, positionDoubt, axisDoubt, knownDoubt, calibrate, force, json,
        };
        known.Aliases.Add("--truth");
        captureFlags.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        string sitePath = parsed.GetRequiredValue(siteFile);
        SitePlan site = SiteFile.Read(sitePath);
        Codebook codebook = CodebookFile.Read(parsed.GetRequiredValue(codebookFile), site);
        SurveyOptions options = ReadOptions(parsed, site);
        string? path = parsed.GetValue(output);
        string? page = parsed.GetValue(report) ?? (path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true ? Path.ChangeExtension(path, ".html") : null);
        RequireFree(parsed, path, page);

        using CaptureReader reader = captureFlags.Open(parsed, parsed.GetRequiredValue(capture), site, codebook);
        var survey = new SiteSurvey(site, codebook, captureFlags.WholeFrames(reader, codebook), options);
        SurveyResult result;
        using (Progress progress = shell.Progress($"Surveying from {UserText.Count(survey.Frames, "frame")}", survey.Steps))
        {
            result = survey.Run(progress.Advance, shell.Cancellation);
        }

        if (path is not null)
        {
            SurveyedSiteFile.Write(path, sitePath, result);
        }

        if (page is not null)
        {
            SafeFile.Write(page, SurveyReport.Page(result).ToHtml());
        }

        Show(result, parsed.GetValue(json));
        shell.Note((path is null ? "No site was written; --out names one." : $"Wrote {path}.") + (page is null ? "" : $" The drawing is in {page}"));
    }

    private SurveyOptions ReadOptions(ParseResult parsed, SitePlan site)
    {
        var ids = new AnchorIds(site);
        TruthFile? places = parsed.GetValue(known) is { } path ? TruthFile.Read(path, site) : null;
        return places is { Poses.Count: 0 } ? throw new InputException(places.Name, null, "holds no places; a survey needs the columns frame, x, y and z") : new SurveyOptions
        {
            KnownPlaces = places?.Poses.ToDictionary(pose => pose.Key, pose => pose.Value.Position) ?? [],
            Keep = (parsed.GetValue(keep) ?? []).Select(id => ids.Find(id) ?? throw new InputException($"--keep: {ids.Unknown(id)}")).ToHashSet(),
            PositionDoubt = parsed.GetValue(positionDoubt),
            AxisDoubtDeg = parsed.GetValue(axisDoubt),
            KnownDoubt = parsed.GetValue(knownDoubt),
            Calibrate = parsed.GetValue(calibrate),
        };
    }

    // Only the rough site may be replaced, and only by the corrected one.
    private void RequireFree(ParseResult parsed, string? path, string? page)
    {
        string?[] inputs = [parsed.GetValue(capture), parsed.GetValue(codebookFile), parsed.GetValue(known)];
        foreach ((string? target, string?[] others) in new[] { (path, inputs), (page, [.. inputs, parsed.GetValue(siteFile), path]) })
        {
            if (target is not null)
            {
                SafeFile.RequireWritable(target);
                if (others.Any(other => other is not null && RunFiles.AreSame(target, other)))
                {
                    throw new InputException(target, null, "would replace another of the survey's files; choose another name");
                }
            }
        }

        if (path is not null && !parsed.GetValue(force))
        {
            SafeFile.RequireNew(path, force.Name);
        }
    }

    private void Show(SurveyResult result, bool asJson)
    {
        if (asJson)
        {
            shell.Out.WriteLine(SurveyReport.Json(result));
        }
        else
        {
            shell.Table(SurveyReport.AnchorHeader, SurveyReport.AnchorRows(result));
            if (result.Check is { } check)
            {
                shell.Print();
                shell.Table(SurveyReport.CheckHeader(check), SurveyReport.CheckRows(check));
            }
        }

        foreach (string warning in result.Warnings)
        {
            shell.Warn(warning);
        }
    }
}
