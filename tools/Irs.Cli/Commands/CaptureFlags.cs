using System.CommandLine;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary>The options that say how a capture holds its samples, where the file does not.</summary>
internal sealed class CaptureFlags(Shell shell)
{
    private readonly Option<string> columns = new("--columns") { Description = "The one or two columns that hold the samples, such as level,phase.", HelpName = "NAMES" };
    private readonly Option<LevelUnit> levelUnit = Options.Choice("--level-unit", "Of the samples' level; linear is an amplitude.", LevelUnit.Auto);
    private readonly Option<PhaseUnit> phaseUnit = Options.Choice("--phase-unit", "Of the samples' phase.", PhaseUnit.Auto);
    private readonly Option<bool> conjugate = Options.Flag("--conjugate", "The receiver counts phase the other way round, or has I and Q swapped.");

    public void AddTo(Command command) => Array.ForEach<Option>([columns, levelUnit, phaseUnit, conjugate], command.Add);

    /// <summary>Opens a capture; - is standard input.</summary>
    public CaptureReader Open(ParseResult parsed, string path, SitePlan site, Codebook codebook)
    {
        var options = new CaptureOptions
        {
            Columns = parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            LevelUnit = parsed.GetValue(levelUnit),
            PhaseUnit = parsed.GetValue(phaseUnit),
            Conjugate = parsed.GetValue(conjugate),
        };
        return options.Columns.Count <= 2 ? shell.OpenCapture(path, site, codebook.Slots, options)
            : throw new InputException($"--columns: expected one or two names, found {options.Columns.Count}");
    }

    /// <summary>The frames that play the whole codebook, for a fit that needs every slot of a link.</summary>
    public IEnumerable<CapturedFrame> WholeFrames(CaptureReader capture, Codebook codebook)
    {
        (long whole, long shortened) = (0, 0);
        foreach (CapturedFrame frame in capture.Frames())
        {
            if (frame.Samples.Shortened?.Slots < codebook.Slots)
            {
                shortened++;
            }
            else
            {
                whole++;
                yield return frame;
            }
        }

        if (shortened > 0)
        {
            string finding = $"the fit needs every slot of a link, and so leaves out {UserText.Count(shortened, "short frame")}";
            shell.Warn(whole > 0 ? finding : throw new InputException($"{finding}, which is all that the capture holds; record it again with full frames"));
        }
    }

    public ConjugateCheck Check(ParseResult parsed, SitePlan site, Codebook codebook) =>
        new(site, codebook, finding => shell.Warn($"{finding}; {(parsed.GetValue(conjugate) ? "leave out" : "pass")} --conjugate"));
}
