namespace Irs.Core;

/// <summary>
/// The paper's positioning. Links are sorted by residual ratio, and the largest set of the best ones whose
/// <c>aod</c> agree with one position gives that position, by the Taylor-series method, and then the axis.
/// </summary>
internal sealed class ReliableSet
{
    public readonly Pose Pose = new();

    /// <summary>Which links are in the set.</summary>
    public readonly bool[] Contains;

    /// <summary>The paper's threshold on the RMS misfit of the cosines, 0.005.</summary>
    private const long ThresholdQ24 = Q.One24 / 200;

    /// <summary>One over that, Q4.</summary>
    private const long SharpnessQ4 = 200 << 4;

    private const int FewestLinks = 3;
    private const int MostSteps = 16;
    private const int SettledQ8 = 1;

    private readonly LinkSet links;
    private readonly TrainedLinks trained;
    private readonly PoseSolver solver;
    private readonly Box region;
    private readonly Link[] order;
    private readonly Pose trial = new(), best = new();
    private readonly Sight sight = new(), otherSight = new();
    private readonly Pull pull = new();
    private readonly long undeterminedQ32;

    public ReliableSet(LinkSet links, TrainedLinks trained, Box region)
    {
        this.links = links;
        this.trained = trained;
        solver = new PoseSolver(region, false);
        this.region = region;
        order = new Link[links.Links.Length];
        Contains = new bool[order.Length];
        undeterminedQ32 = ((long)region.DiagonalQ16 * region.DiagonalQ16 / 64) + (1 << 20);
    }

    public bool Locate()
    {
        for (int count = SortByResidualRatio(); count >= FewestLinks && !links.Receiver.Work.IsExhausted; count--)
        {
            if (FitPosition(count) <= count * ThresholdQ24 * ThresholdQ24 && IsDetermined(count))
            {
                System.Array.Clear(Contains, 0, Contains.Length);
                for (int index = 0; index < count; index++)
                {
                    Contains[order[index].Index] = true;
                }

                Pose.CopyFrom(best);
                FitAxis(count);
                return true;
            }
        }

        return false;
    }

    private static int Clamped(int cosineQ24) => FixedMath.Clamp(cosineQ24, -Q.One24, Q.One24);

    private int SortByResidualRatio()
    {
        int count = 0;
        foreach (Link link in links.Links)
        {
            if (trained.IsTrained[link.Index] && link.Response.Columns.Cells > 0)
            {
                int place = count++;
                for (; place > 0 && trained.SharesQ24[order[place - 1].Index] < trained.SharesQ24[link.Index]; place--)
                {
                    order[place] = order[place - 1];
                }

                order[place] = link;
            }
        }

        return count;
    }

    /// <summary>The cost is not convex, so the method starts in four octants of the region, of which no two share a face.</summary>
    private long FitPosition(int count)
    {
        long least = long.MaxValue;
        for (int corner = 0; corner < 4; corner++)
        {
            trial.PlaceInOctant(region, corner + (corner is 1 or 2 ? 4 : 0));
            trial.PointAlong(0, 0, Q.One24);
            long cost = Descend(count, false);
            if (cost < least)
            {
                least = cost;
                best.CopyFrom(trial);
            }
        }

        return least;
    }

    /// <summary>Anchors in one line fit a whole circle of positions.</summary>
    private bool IsDetermined(int count)
    {
        trial.CopyFrom(best);
        Descend(count, false);
        return solver.VarianceQ32() < undeterminedQ32;
    }

    private void FitAxis(int count)
    {
        long least = long.MaxValue;
        for (int start = 0; start < 6 && links.Receiver.Terminal.Columns.Cells > 0; start++)
        {
            Link first = order[start / 2], second = order[((start / 2) + 1) % 3];
            trial.CopyFrom(best);
            sight.Aim(first, trial);
            otherSight.Aim(second, trial);
            AxisFromArrivals.Turn(trial, sight, Clamped(trained.Directions[first.Index].AoaQ24), otherSight, Clamped(trained.Directions[second.Index].AoaQ24), 1 - (2 * (start & 1)));
            long cost = Descend(count, true);
            if (cost < least)
            {
                least = cost;
                Pose.CopyFrom(trial);
            }
        }
    }

    /// <summary>Fits the trial's position to the <c>aod</c>, or its axis to the <c>aoa</c>. Returns the sum of squared misfits, Q48.</summary>
    private long Descend(int count, bool turning)
    {
        bool settled = false;
        for (int steps = 0; ; steps++)
        {
            long cost = 0;
            solver.Begin(trial, links.Links);
            links.Receiver.Work.Spent += 4_500 + (1_000 * count);
            for (int index = 0; index < count; index++)
            {
                Link link = order[index];
                Direction found = trained.Directions[link.Index];
                sight.Aim(link, trial);

                // Differences are taken on the circle, except far from the answer, where the short way round may be the wrong one.
                AngleScale scale = turning ? links.Receiver.Terminal.Columns : link.Response.Columns;
                long misfit = turning || steps >= 3
                    ? scale.CosineAt(scale.Step(turning ? found.AoaQ24 - sight.AoaQ24 : found.AodQ24 - sight.AodQ24))
                    : Clamped(found.AodQ24) - sight.AodQ24;
                pull.Row11 = turning ? SharpnessQ4 : 0;
                pull.Row22 = turning ? 0 : SharpnessQ4;
                pull.Wanted1 = pull.Wanted2 = SharpnessQ4 * misfit >> 17;
                solver.Add(link, sight, pull);
                cost += misfit * misfit;
            }

            if (settled || steps == MostSteps)
            {
                return cost;
            }

            settled = solver.Step(trial, turning) <= SettledQ8;
        }
    }
}
