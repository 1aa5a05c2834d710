using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>What a set of Monte-Carlo experiments shares. Each trial is seeded by its index, so the threads never change a result.</summary>
public sealed record Study(SitePlan Site, int Seed)
{
    private const int LeastTrials = 8;

    public bool Quick { get; init; }

    /// <summary>The share of the usual trials to run.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Starts to show a step's progress, given its name and its number of trials. What it returns is disposed of, if it can be.</summary>
    public Func<string, long, IProgress<long>>? Watch { get; init; }

    /// <summary>The site's own transmit power, around which the experiments sweep.</summary>
    public double PowerDbm => Site.TxPowerDbm!.Value;

    /// <summary>This study of the direct link alone.</summary>
    public Study DirectLink => this with { Site = Site with { Anchors = [Site.Anchors[Site.BaseStation]] } };

    public SitePlan At(double powerDbm) => Site with { TxPowerDbm = powerDbm };

    public World World(double powerDbm, Scenario scenario) => new(At(powerDbm), scenario with { Seed = Seed });

    /// <summary>Each trial has a random codebook of its own, so that no figure rests on one lucky draw.</summary>
    public Codebook Codebook(int trial, int slots) => Site.RandomCodebook((int)(Dice(trial).Uniform() * int.MaxValue), slots);

    public Dice Dice(int trial) => new Dice(Seed).For(-1).For(trial);

    /// <summary>Runs trials on every core. The counts suit the hall; a site whose searches are larger gets fewer, so that it takes as long.</summary>
    public T[] Trials<T>(string name, int quick, int full, Func<int, T> trial)
    {
        double size = Math.Max(1, SearchSize(Site) / SearchSize(SitePlan.Hall) * SitePlan.Hall.Anchors.Count / Math.Min(Site.Anchors.Count, SitePlan.Hall.Anchors.Count));
        return Run(name, Math.Max(LeastTrials, (int)((Quick ? quick : full) * Effort / size)), trial);
    }

    /// <summary>Runs exactly so many pieces of work on every core.</summary>
    public T[] Run<T>(string name, int count, Func<int, T> work)
    {
        var results = new T[count];
        long done = 0;
        IProgress<long>? progress = Watch?.Invoke(name, count);
        using (progress as IDisposable)
        {
            Parallel.For(0, count, index =>
            {
                results[index] = work(index);
                progress?.Report(Interlocked.Increment(ref done));
            });
        }

        return results;
    }

    private static double SearchSize(SitePlan site)
    {
        static double Beams(ArrayPlan array) => Math.Max(array.Columns + array.Rows - 1, SitePlan.Hall.Terminal.Elements);

        return Beams(site.Terminal) * site.Anchors.Sum(anchor => Beams(anchor.Array));
    }
}
