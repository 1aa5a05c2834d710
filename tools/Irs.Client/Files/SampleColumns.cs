using System.Numerics;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>The columns of a capture that hold its samples, and how their cells become √mW. A sample without a value is NaN.</summary>
internal abstract record SampleColumns(SampleKind Kind, int[] Columns)
{
    // SCPI instruments answer 9.9e37 for infinity, and 9.91e37 for "not a number".
    private const double InstrumentInfinity = 9.9e37;

    public abstract Complex Read(CsvTable table);

    /// <summary>The amplitude that one cell stands for; null unless it holds a whole, finite value.</summary>
    public virtual double? Size(CsvTable table, int column) => table.TryNumber(column) is { } number && double.IsFinite(number) ? Math.Abs(Known(number)) : null;

    protected static double Number(CsvTable table, int column) => Known(table.TryNumber(column) ?? throw table.Expected(column, "a number"));

    protected static double Known(double number) => Math.Abs(number) < InstrumentInfinity ? number : double.NaN;
}

/// <summary>I and Q, in a column each.</summary>
internal sealed record PartColumns(int Real, int Imaginary) : SampleColumns(SampleKind.Coherent, [Real, Imaginary])
{
    public override Complex Read(CsvTable table) => new(Number(table, Real), Number(table, Imaginary));
}

/// <summary>One column of numbers such as 1+2i.</summary>
internal sealed record ComplexColumn(int Column) : SampleColumns(SampleKind.Coherent, [Column])
{
    public override Complex Read(CsvTable table) =>
        table.TryComplex(Column) is { } value ? new(Known(value.Real), Known(value.Imaginary)) : throw table.Expected(Column, "a complex number such as 1+2i");

    // Cut before its second part, it would pass for a real number.
    public override double? Size(CsvTable table, int column) => ComplexText.Split(table.Text(column)) is null ? null : Read(table).Magnitude;
}

/// <summary>A level, with or without a phase.</summary>
internal sealed record LevelColumns(int Level, LevelUnit LevelUnit, int? Phase, PhaseUnit PhaseUnit)
    : SampleColumns(Phase is null ? SampleKind.PowerOnly : SampleKind.Coherent, Phase is { } phase ? [Level, phase] : [Level])
{
    public override Complex Read(CsvTable table) => Phase is { } phase
        ? Complex.FromPolarCoordinates(Amplitude(table), double.DegreesToRadians(PhaseUnit.ToDegrees(Number(table, phase))))
        : Amplitude(table);

    public override double? Size(CsvTable table, int column) => base.Size(table, column) is null ? null : column == Level ? Amplitude(table) : 0;

    private double Amplitude(CsvTable table) => LevelUnit == LevelUnit.Dbm ? StoredPower.ToAmplitude(Number(table, Level)) : LevelUnit.ToAmplitude(Number(table, Level));
}
