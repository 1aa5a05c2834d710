using System.CommandLine;
using Irs.Client;
using Irs.Core;
using Irs.Host.Calibrating;
using Irs.IO;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs calibrate</c>: a phase shifter's table from its measurements.</summary>
internal sealed class CalibrateCommand(Shell shell)
{
    private const double MaxVolts = 1e6;

    private readonly Argument<string> path = new("PATH") { Description = "A CSV of all states or voltages, or a folder with a Touchstone file or a CSV for each." };
    private readonly Option<int?> bits = Options.Whole("--bits", "The bits of the array's states.", 1, Limits.MaxBits);
    private readonly Option<double?> frequency = Options.Number("--frequency", "HZ", "The carrier, in hertz, such as 5.8e9.", 0, Limits.MaxFrequencyHz);
    private readonly Option<SParameter> parameter = Options.Choice("--parameter", "S11 for a reflecting element, and for a one-port file.", SParameter.S21);
    private readonly Option<string> controlColumn = Column("--control-column", "CSV: the state, word or voltage.");
    private readonly Option<string> phaseColumn = Column("--phase-column", "CSV: the phase.");
    private readonly Option<string> gainColumn = Column("--gain-column", "CSV: the gain or the loss.");
    private readonly Option<ControlKind> controls = Options.Choice("--controls", "What the numbers in the files' names or the control column are.", ControlKind.Auto);
    private readonly Option<PhaseUnit> phaseUnit = Options.Choice("--phase-unit", "CSV: of the phase.", PhaseUnit.Auto);
    private readonly Option<GainUnit> gainUnit = Options.Choice("--gain-unit", "CSV: a gain or a loss in dB, or a ratio of amplitudes or of powers.", GainUnit.Auto);
    private readonly Option<double?> dacFull = Options.Number("--dac-full", "VOLTS", "The shifter's voltage at the DAC's full scale. [default: the highest measured]", -MaxVolts, MaxVolts);
    private readonly Option<double?> dacZero = Options.Number("--dac-zero", "VOLTS", "The shifter's voltage at code 0. [default: 0, or the lowest measured if negative]", -MaxVolts, MaxVolts);
    private readonly Option<int?> dacBits = Options.Whole("--dac-bits", "The DAC's bits: 12 for an MCP4922. [default: 16]", 2, 16);
    private readonly Option<string> output = Options.File("--out", "The table to write, for an array's 'calibration' in the site.");
    private readonly Option<string> report = Options.File("--report", "The page of plots. [default: beside the table, or calibration.html; none with --json]");
    private readonly Option<bool> json = Options.Flag("--json", "Print one JSON object.");

    public static Command Create(Shell shell) => new CalibrateCommand(shell).Build();

    private static Option<string> Column(string name, string description) => new(name) { Description = description, HelpName = "NAME" };

    private IrsCommand Build()
    {
        bits.Required = true;
        var command = new IrsCommand(
            "calibrate",
            "Pick a phase shifter's best control word for each state, from its measurements.",
            "irs calibrate sweeps/ --frequency 5.8e9 --bits 4 --dac-full 22 --out shifter.json",
            "irs calibrate shifter.csv --bits 6 --control-column word --phase-column degrees --out shifter.json")
        {
            path, bits, frequency, parameter, controlColumn, phaseColumn, gainColumn, controls, phaseUnit, gainUnit, dacFull, dacZero, dacBits, output, report, json,
            CalibrateAirCommand.Create(shell),
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string source = parsed.GetRequiredValue(path);
        ShifterCurve curve = CurveReader.Read(source, new CurveOptions
        {
            Frequency = parsed.GetValue(frequency),
            Parameter = parsed.GetResult(parameter) is { Implicit: false } ? parsed.GetValue(parameter) : null,
            ControlColumn = parsed.GetValue(controlColumn),
            PhaseColumn = parsed.GetValue(phaseColumn),
            GainColumn = parsed.GetValue(gainColumn),
            Controls = parsed.GetValue(controls),
            PhaseUnit = parsed.GetValue(phaseUnit),
            GainUnit = parsed.GetValue(gainUnit),
        });
        var result = new ShifterCalibration(source, curve, parsed.GetValue(bits)!.Value, new DacOptions(parsed.GetValue(dacBits), parsed.GetValue(dacZero), parsed.GetValue(dacFull)));

        string? table = parsed.GetValue(output);
        string? page = parsed.GetValue(report) ?? (parsed.GetValue(json) || curve.Points.Count == 1 ? null : PageBeside(table));
        Write(source, result, table, page);
        foreach (string warning in result.Warnings)
        {
            shell.Warn(warning);
        }

        if (parsed.GetValue(json))
        {
            shell.Out.WriteLine(ShifterReport.Json(result));
            return 0;
        }

        shell.Print($"Read {curve.Source}.");
        shell.Table(["Figure", "Value"], ShifterReport.Figures(result));
        shell.Note(table is null ? "No table was written; --out names one." : $"The table is in {table}");
        if (page is not null)
        {
            shell.Note($"The plots are in {page}");
        }

        return 0;
    }

    private static string PageBeside(string? table) =>
        table?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true ? Path.ChangeExtension(table, ".html") : "calibration.html";

    // An over-the-air fit may have been stored in the table that is about to be replaced.
    private static Calibration? Earlier(string table)
    {
        try
        {
            return new FileInfo(table) is { Exists: true, Length: > 0 } ? CalibrationFile.Read(table) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Write(string source, ShifterCalibration result, string? table, string? page)
    {
        if (table is not null && result.Curve.Points.Count == 1)
        {
            throw new InputException(source, null, result.Warnings[0]);
        }

        HashSet<string> taken = [Path.GetFullPath(source), .. result.Curve.Files.Select(Path.GetFullPath)];
        foreach (string target in new[] { table, page }.OfType<string>())
        {
            SafeFile.RequireWritable(target);
            if (!taken.Add(Path.GetFullPath(target)) || TouchstoneHeader.IsTouchstone(target))
            {
                throw new InputException(target, null, "would replace the measurements or the table; choose another name");
            }
        }

        if (table is not null)
        {
            Calibration calibration = result.After.ToCalibration(Earlier(table));
            CalibrationFile.Write(table, calibration);
            if (calibration.Elements > 0)
            {
                shell.Note($"{table} keeps the phases and gains of its {UserText.Count(calibration.Elements, "element")}.");
            }
        }

        if (page is not null)
        {
            SafeFile.Write(page, ShifterReport.Page(result).ToHtml());
        }
    }
}
