using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>How a measurement stands to a claim. The likely ones have a confidence interval that straddles the edge of agreement.</summary>
public enum Verdict
{
    Agrees,
    LikelyAgrees,
    LikelyDiffers,
    Differs,
    NotMeasured,
}

/// <summary>Something that the paper states, what would count as agreement, and what was measured here.</summary>
public sealed record Claim(string What, string Stated, string Rule, Interval Ours, Verdict Verdict)
{
    /// <summary>Why the two may differ. It is shown only when they do.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether it is a claim for any site, and not for the hall alone.</summary>
    public bool IsGeneral { get; init; }

    public string VerdictText => Verdict switch
    {
        Verdict.Agrees => "agrees",
        Verdict.LikelyAgrees => "likely agrees",
        Verdict.LikelyDiffers => "likely differs",
        Verdict.Differs => "differs",
        _ => "not measured",
    };

    public string? ShownReason => Verdict is Verdict.LikelyDiffers or Verdict.Differs ? Reason ?? "Not known." : null;

    public string Range => Ours.Low == Ours.High || double.IsNaN(Ours.Value) ? "" : $"{Text(Ours.Low)} to {Text(Ours.High)}";

    /// <summary>Three significant digits.</summary>
    public static string Text(double value) => value switch
    {
        double.NaN => "-",
        double.PositiveInfinity => "no fix",
        _ when value != 0 && Math.Abs(value) is < 1e-3 or >= 999 => FormattableString.Invariant($"{value:0.0#e0}"),
        _ => FormattableString.Invariant($"{value:G3}"),
    };

    public static Claim Near(string what, double stated, double tolerance, Interval ours) =>
        Between(what, Text(stated), $"± {Text(tolerance)}", stated - tolerance, stated + tolerance, ours);

    public static Claim WithinFactor(string what, double stated, double factor, Interval ours) =>
        Between(what, Text(stated), $"×/÷ {Text(factor)}", stated / factor, stated * factor, ours);

    public static Claim AtMost(string what, string stated, double limit, Interval ours) => Between(what, stated, $"≤ {Text(limit)}", double.NegativeInfinity, limit, ours);

    public static Claim AtLeast(string what, string stated, double limit, Interval ours) => Between(what, stated, $"≥ {Text(limit)}", limit, double.PositiveInfinity, ours);

    /// <summary>For a number that came from one random codebook: it agrees if it could be one of our draws.</summary>
    public static Claim OfOneDraw(string what, double stated, Interval draws) => new(
        what, FormattableString.Invariant($"{stated}"), "in the interval", draws, stated >= draws.Low && stated <= draws.High ? Verdict.Agrees : Verdict.Differs);

    private static Claim Between(string what, string stated, string rule, double low, double high, Interval ours) => new(
        what,
        stated,
        rule,
        ours,
        double.IsNaN(ours.Value) ? Verdict.NotMeasured
        : ours.Low >= low && ours.High <= high ? Verdict.Agrees
        : ours.High < low || ours.Low > high ? Verdict.Differs
        : ours.Value >= low && ours.Value <= high ? Verdict.LikelyAgrees
        : Verdict.LikelyDiffers);
}
