namespace Irs.Core;

/// <summary>A fitted pose, with all that the posterior needs in order to weigh it again as the links' odds change.</summary>
internal sealed class Candidate : Pose
{
    /// <summary>Each link's likelihood if it has a line of sight to this pose.</summary>
    public readonly int[] Likelihoods;

    /// <summary>What each link delivers along that line, in octaves of milliwatts.</summary>
    public readonly int[] Powers;

    /// <summary>Its prior (octaves): its share of all poses, and the chance of its slack and its level.</summary>
    public int Share;

    /// <summary>Its share times each link's 1 + odds, as the posterior last worked that out.</summary>
    public int Mass;

    /// <summary>The expected RMS errors, in metres and in radians.</summary>
    public int SigmaQ16, AxisSigmaQ16;

    /// <summary>The standard deviation of every angle that errors of survey add.</summary>
    public int SlackQ24;

    /// <summary>How far the links that surely point at it lie above the budget, and how many angles those links hold at their anchors.</summary>
    public int Level, SureAngles;

    /// <summary>A bit for each link that is far weaker than the others, as a line of sight through a person is.</summary>
    public int Dimmed;

    public Candidate(int links)
    {
        Likelihoods = new int[links];
        Powers = new int[links];
    }

    public void StartAt(Pose pose, int slackQ24, int level)
    {
        CopyFrom(pose);
        SlackQ24 = slackQ24;
        Level = level;
        SureAngles = Likelihoods.Length;
        Mass = LogMath.Never;
    }
}
