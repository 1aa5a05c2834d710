using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>
/// The yardstick: the paper's method as one would first port it to a board. It computes in float from tables that are made
/// once, keeps calls and structs out of its inner loops, stops each iteration when it has settled, and allocates nothing for a fix.
/// </summary>
internal sealed class FloatEstimator
{
    private const float RmsThreshold = 0.005f;
    private const int MostSteps = 20;
    private const float Settled = 1e-4f;
    private const int Side = 8;

    private readonly FloatLink[] links;
    private readonly FloatLink[] byReliability;
    private readonly FloatDescent descent = new();
    private readonly float[] low;
    private readonly float[] high;
    private readonly float[][] guesses = new float[Side * Side * 2][];
    private readonly float[] guessCosts = new float[Side * Side * 2];
    private readonly float[] trial = new float[3];

    public FloatEstimator(Site site, Codebook codebook)
    {
        Limits.Require(site.Region != null && site.Budget.TxPowerDbmQ16 != LinkBudget.Unknown && site.Budget.ReflectionLossDbQ16 != LinkBudget.Unknown, "the baseline needs a room and a link budget");
        low = FloatMath.Of(site.Region!.MinQ16, Q.One16);
        high = FloatMath.Of(site.Region.MaxQ16, Q.One16);
        for (int guess = 0; guess < guesses.Length; guess++)
        {
            guesses[guess] = [Between(0, guess % Side, Side), Between(1, guess / Side % Side, Side), Between(2, guess / Side / Side, 2)];
        }

        var terminal = new FloatArray(site.Terminal, codebook.Terminal);
        links = new FloatLink[site.Links];
        byReliability = new FloatLink[site.Links];
        for (int link = 0; link < links.Length; link++)
        {
            int twin = 0;
            while (!(site.Anchor(twin).Array.SameAs(site.Anchor(link).Array) && codebook.Anchor(twin).SameAs(codebook.Anchor(link))))
            {
                twin++;
            }

            links[link] = new FloatLink(site, link, twin < link ? links[twin].Trainer : new FloatTrainer(terminal, new FloatArray(site.Anchor(link).Array, codebook.Anchor(link)), codebook.Slots));
        }
    }

    public float[] Position { get; } = new float[3];

    public float[] Axis { get; } = new float[3];

    public bool IsBlocked(int link) => links[link].Blocked;

    /// <summary>Whether a position was found.</summary>
    public bool Estimate(Frame frame)
    {
        for (int link = 0; link < links.Length; link++)
        {
            links[link].Train(frame);
            int place = link;
            for (; place > 0 && byReliability[place - 1].ResidualRatio > links[link].ResidualRatio; place--)
            {
                byReliability[place] = byReliability[place - 1];
            }

            byReliability[place] = links[link];
        }

        int reliable = Locate();
        if (reliable == 0)
        {
            return false;
        }

        Orient(reliable);
        foreach (FloatLink link in links)
        {
            link.Refine(frame, Position, Axis);
        }

        return true;
    }

    private float Between(int coordinate, int cell, int cells) => low[coordinate] + ((high[coordinate] - low[coordinate]) * (cell + 0.5f) / cells);

    // Returns the largest number of links that agree on one position. Each set starts from the best point of a coarse lattice.
    private int Locate()
    {
        int reliable = 0;
        for (int count = 1; count <= links.Length; count++)
        {
            int best = 0;
            for (int guess = 0; guess < guesses.Length; guess++)
            {
                float miss = byReliability[count - 1].AodMiss(guesses[guess]);
                guessCosts[guess] = (count == 1 ? 0 : guessCosts[guess]) + (miss * miss);
                best = guessCosts[guess] < guessCosts[best] ? guess : best;
            }

            guesses[best].CopyTo(trial, 0);
            if (count >= 3 && TaylorSeries(count) <= count * RmsThreshold * RmsThreshold)
            {
                trial.CopyTo(Position, 0);
                reliable = count;
            }
        }

        return reliable;
    }

    private float TaylorSeries(int count)
    {
        float cost = 0, moved = 1;
        for (int step = 0; step < MostSteps && moved > Settled; step++)
        {
            cost = 0;
            for (int index = 0; index < count; index++)
            {
                FloatLink link = byReliability[index];
                float miss = link.AodMiss(trial);
                cost += miss * miss;
                descent.Add(link.Axis, link.Direction, 1 / link.Distance, miss);
            }

            moved = descent.Move(trial, (high[0] - low[0] + high[1] - low[1]) / (1.4f * Side));
            for (int coordinate = 0; coordinate < 3; coordinate++)
            {
                trial[coordinate] = FloatMath.Clamp(trial[coordinate], low[coordinate], high[coordinate]);
            }
        }

        return cost;
    }

    private void Orient(int count)
    {
        for (int index = 0; index < count; index++)
        {
            byReliability[index].AodMiss(Position);
        }

        float least = float.MaxValue, moved = 1;
        for (int guess = 0; guess < 64; guess++)
        {
            trial[0] = (guess & 3) - 1.5f;
            trial[1] = ((guess >> 2) & 3) - 1.5f;
            trial[2] = (guess >> 4) - 1.5f;
            FloatDescent.Normalise(trial);
            float cost = 0;
            for (int index = 0; index < count; index++)
            {
                float miss = byReliability[index].AoaMiss(trial);
                cost += miss * miss;
            }

            if (cost < least)
            {
                least = cost;
                trial.CopyTo(Axis, 0);
            }
        }

        for (int step = 0; step < MostSteps && moved > Settled; step++)
        {
            for (int index = 0; index < count; index++)
            {
                descent.Add(byReliability[index].Direction, Axis, -1, byReliability[index].AoaMiss(Axis));
            }

            moved = descent.Move(Axis, 0.5f);
            FloatDescent.Normalise(Axis);
        }
    }
}
