using Irs.Sim;

namespace Irs.IO;

/// <summary>Units as instruments and column names spell them.</summary>
public static class Units
{
    // A turn and a little, since a shifter's range may pass it.
    private const double MostRadians = 7.5;

    /// <summary>The unit that a word in lower case stands for. Decibels over any other reference count as dBm.</summary>
    public static LevelUnit? Level(string word) => word switch
    {
        "dbw" => LevelUnit.Dbw,
        "db" or "dbm" or "dbfs" or "logmag" or "mlog" => LevelUnit.Dbm,
        "w" or "watt" or "watts" => LevelUnit.Watts,
        "mw" or "milliwatts" => LevelUnit.Mw,
        "uw" or "µw" or "μw" => LevelUnit.Uw,
        "nw" => LevelUnit.Nw,
        "pw" => LevelUnit.Pw,
        _ => null,
    };

    public static PhaseUnit? Phase(string word) => word switch
    {
        "deg" or "degs" or "degree" or "degrees" or "°" or "º" => PhaseUnit.Degrees,
        "rad" or "rads" or "radian" or "radians" => PhaseUnit.Radians,
        _ => null,
    };

    /// <summary>The hertz in a unit of frequency.</summary>
    public static double? Hertz(string word) => Array.IndexOf(["hz", "khz", "mhz", "ghz", "thz"], word) is >= 0 and int power ? Math.Pow(1000, power) : null;

    /// <summary>Phases that never leave ±7.5 would be of no use as degrees.</summary>
    public static PhaseUnit LikelyPhase(IEnumerable<double> phases) =>
        phases.All(phase => Math.Abs(phase) <= MostRadians) && phases.Any(phase => !double.IsInteger(phase)) ? PhaseUnit.Radians : PhaseUnit.Degrees;

    public static double ToDegrees(this PhaseUnit unit, double phase) => unit == PhaseUnit.Radians ? double.RadiansToDegrees(phase) : phase;

    /// <summary>A level in √mW. A power under zero, which a zeroed meter shows in noise, is none.</summary>
    public static double ToAmplitude(this LevelUnit unit, double level) => unit switch
    {
        LevelUnit.Linear => Math.Abs(level),
        LevelUnit.Dbw => Decibels.ToAmplitude(level + 30),
        >= LevelUnit.Watts => Math.Sqrt(Math.Max(0, level) * Math.Pow(1000, LevelUnit.Mw - unit)),
        _ => Decibels.ToAmplitude(level),
    };
}
