using System.CommandLine;
using System.Text.Json;
using Irs.Client;
using Irs.Core;
using Irs.Host.Calibrating.OverTheAir;
using Irs.IO;
using Irs.Sim;

namespace Irs.Cli.Commands;

internal static class CalibrateAirCommand
{
    public static Command Create(Shell shell)
    {
        var capture = new Argument<string>("CAPTURE") { Description = "Samples taken at known places, with or without phase; - is standard input." };
        Option<string> siteFile = Options.File("--site", "The site that the boards were configured with.", required: true);
        Option<string> codebookFile = Options.File("--codebook", "The codebook that they played.", required: true);
        Option<string> truth = Options.File("--truth", "Each frame's position and axis, or its links' angles.", required: true);
        Option<string> output = Options.File("--out", "Write the calibrated site here, and each array's table beside it.");
        Option<bool> force = Options.Flag("--force", "Replace that site if it exists.");
        Option<bool> json = Options.Flag("--json", "Print one JSON object, with every element's phase and gain.");
        var command = new IrsCommand(
            "air",
            "Fit each element's own phase and gain over the air, from a capture at known positions or angles.",
            "irs calibrate air survey/capture.csv --site site.json --codebook codebook.json --truth survey/truth.csv --out calibrated/site.json")
        {
            capture, siteFile, codebookFile, truth, output, force, json,
        };
        var captureFlags = new CaptureFlags(shell);
        captureFlags.AddTo(command);
        command.SetAction(parsed =>
        {
            SitePlan site = SiteFile.Read(parsed.GetRequiredValue(siteFile));
            Codebook codebook = CodebookFile.Read(parsed.GetRequiredValue(codebookFile), site);
            string? path = parsed.GetValue(output);
            RequireWritable(path, parsed.GetValue(force));
            using CaptureReader reader = captureFlags.Open(parsed, parsed.GetRequiredValue(capture), site, codebook);
            Survey survey = Survey.Read(captureFlags.WholeFrames(reader, codebook), parsed.GetRequiredValue(truth), site, codebook.Slots, shell.Warn);
            AirCalibration fit;
            using (Progress progress = shell.Progress($"Fitting {UserText.Count(survey.Frames, "frame")}", AirCalibration.Steps(survey.Sightings)))
            {
                fit = AirCalibration.Fit(site, codebook, reader.Kind, survey.Sightings, progress.Advance);
            }

            if (parsed.GetValue(json))
            {
                shell.Out.WriteLine(JsonSerializer.Serialize(new { survey.Frames, Arrays = fit.Arrays.Select(Describe) }, JsonSerializerOptions.Web));
            }
            else
            {
                shell.Table(["Array", "Frames", "Unexplained before", "After", "Uncertainty", "Result"], fit.Arrays.Select(Row));
            }

            Conclude(shell, fit, path);
            return 0;
        });
        return command;
    }

    private static void RequireWritable(string? path, bool force)
    {
        if (path is not null)
        {
            if (!force)
            {
                SafeFile.RequireNew(path, "--force");
            }

            SafeFile.RequireWritable(path);
        }
    }

    private static void Conclude(Shell shell, AirCalibration fit, string? path)
    {
        fit.Review(shell.Warn, shell.Note);
        if (path is not null)
        {
            SiteFile.Write(path, fit.Site);
        }

        shell.Note(path is null ? "Nothing was written; --out keeps the result." : $"Wrote {path}, and the arrays' tables beside it.");
    }

    private static string[] Row(ArrayFit array) =>
    [
        array.Name, $"{array.Sightings}", Percent(array.UnexplainedBefore), Percent(array.UnexplainedAfter), $"{array.UncertaintyDegrees:F1}°",
        array.Calibrated is not null ? "calibrated" : array.Sightings == 0 ? "never heard" : "left as it was",
    ];

    private static string Percent(double? share) => share is null ? "" : $"{100 * share:F1}%";

    private static object Describe(ArrayFit array) => new
    {
        Id = array.Name,
        Frames = array.Sightings,
        array.UnexplainedBefore,
        array.UnexplainedAfter,
        UncertaintyDeg = array.UncertaintyDegrees,
        Elements = array.Calibrated?.Calibration is { } table
            ? Enumerable.Range(0, table.Elements).Select(element => new
            {
                PhaseDeg = double.RadiansToDegrees(Quantise.FromTurnQ32(table.ElementPhase(element))),
                GainDb = Quantise.FromQ16(table.ElementGainDb(element)),
            })
            : null,
    };
}
