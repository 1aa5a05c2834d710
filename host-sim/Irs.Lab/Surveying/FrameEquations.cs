namespace Irs.Lab.Surveying;

/// <summary>One frame's part of an adjustment: equations in its own pose and in the unknowns that all frames share.</summary>
internal sealed class FrameEquations(LeastSquares own, LeastSquares shared)
{
    private const int Size = Locator.Unknowns;

    // For each shared unknown that the frame touches, its row of the information that ties it to the pose.
    private readonly Dictionary<int, double[]> ties = [];
    private double[,] covariance = new double[0, 0];

    public LeastSquares Own => own;

    public void Add(ReadOnlySpan<double> poseSlopes, ReadOnlySpan<int> unknowns, ReadOnlySpan<double> slopes, double miss, double weight)
    {
        Own.Add(poseSlopes, miss, weight);
        for (int row = 0; row < unknowns.Length; row++)
        {
            double weighted = weight * slopes[row];
            double[] tie = ties.TryGetValue(unknowns[row], out double[]? known) ? known : ties[unknowns[row]] = new double[Size];
            shared.Pull[unknowns[row]] += weighted * miss;
            for (int column = 0; column < unknowns.Length; column++)
            {
                shared.Information[unknowns[row], unknowns[column]] += weighted * slopes[column];
            }

            for (int column = 0; column < Size; column++)
            {
                tie[column] += weighted * poseSlopes[column];
            }
        }
    }

    /// <summary>Takes from the shared equations what the pose could explain by moving: their Schur complement.</summary>
    public void EliminatePose()
    {
        covariance = Own.Covariance();
        foreach ((int row, double[] tie) in ties)
        {
            double[] solved = Solved(tie);
            shared.Pull[row] -= Rows.Dot(solved, Own.Pull);
            foreach ((int column, double[] other) in ties)
            {
                shared.Information[row, column] -= Rows.Dot(solved, other);
            }
        }
    }

    /// <summary>The pose's step, once the shared unknowns have taken theirs.</summary>
    public double[] PoseChange(double[] sharedChange) => Solved([.. Own.Pull.Select((pull, index) => pull - ties.Sum(tie => tie.Value[index] * sharedChange[tie.Key]))]);

    private double[] Solved(double[] pull)
    {
        var solved = new double[Size];
        for (int index = 0; index < Size * Size; index++)
        {
            solved[index / Size] += covariance[index / Size, index % Size] * pull[index % Size];
        }

        return solved;
    }
}
