using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>One link of the baseline: its geometry, and what the current frame says of it.</summary>
internal sealed class FloatLink
{
    private const float BlockageGapOctaves = 2;

    private readonly int index;
    private readonly float[] position;
    private readonly float spacing;
    private readonly float terminalSpacing;
    private readonly float feed;
    private readonly float feedLength;
    private readonly float octavesAtOneMetre;
    private float terminalStep;
    private float anchorStep;

    public FloatLink(Site site, int index, FloatTrainer trainer)
    {
        Anchor anchor = site.Anchor(index), baseStation = site.Anchor(site.BaseStation);
        this.index = index;
        Trainer = trainer;
        position = FloatMath.Of(anchor.PositionQ16, Q.One16);
        Axis = FloatMath.Of(anchor.AxisQ24, Q.One24);
        spacing = anchor.Array.SpacingQ16 / (float)Q.One16;
        terminalSpacing = site.Terminal.SpacingQ16 / (float)Q.One16;
        feed = site.Feed(index) / (float)Q.One24;
        feedLength = anchor.PositionQ16.Minus(baseStation.PositionQ16).Length / (float)Q.One16;

        bool direct = index == site.BaseStation;
        octavesAtOneMetre = (FixedMath.ToOctaves(site.Budget.TxPowerDbmQ16 - (direct ? 0 : site.Budget.ReflectionLossDbQ16)) / (float)Q.One16)
            + (2 * (FloatMath.Log2(299_792_458 / (2 * FloatMath.Tau)) - FloatMath.Log2(site.FrequencyHz)))
            + ((direct ? -1 : 1) * FloatMath.Log2(baseStation.Array.Elements)) - FloatMath.Log2(site.Terminal.Elements);
    }

    public FloatTrainer Trainer { get; }

    public float[] Axis { get; }

    /// <summary>The unit vector from the anchor to the point that it last looked at.</summary>
    public float[] Direction { get; } = new float[3];

    public float Distance { get; private set; }

    public float ResidualRatio { get; private set; }

    public bool Blocked { get; private set; }

    public void Train(Frame frame)
    {
        float energy = frame.IsHeard(index) ? Trainer.Load(frame, index) : 0;
        ResidualRatio = energy > 0 ? 1 - (Trainer.Train() / energy) : 1;
        terminalStep = Trainer.TerminalStep;
        anchorStep = Trainer.AnchorStep;
    }

    /// <summary>Looks at a point, and returns how far the trained cosine at the anchor misses it.</summary>
    public float AodMiss(float[] point)
    {
        float[] direction = Direction;
        direction[0] = point[0] - position[0];
        direction[1] = point[1] - position[1];
        direction[2] = point[2] - position[2];
        Distance = FloatDescent.Normalise(direction);
        return FloatMath.Wrap(anchorStep - (spacing * (FloatDescent.Dot(direction, Axis) + feed))) / spacing;
    }

    /// <summary>How far the trained cosine at the terminal misses that of an axis.</summary>
    public float AoaMiss(float[] axis) => FloatMath.Wrap(terminalStep + (terminalSpacing * FloatDescent.Dot(Direction, axis))) / terminalSpacing;

    /// <summary>Takes both angles from the pose, and calls the link blocked when its gain there is 6 dB from the path loss.</summary>
    public void Refine(Frame frame, float[] point, float[] axis)
    {
        anchorStep -= spacing * AodMiss(point);
        terminalStep -= terminalSpacing * AoaMiss(axis);
        Trainer.Load(frame, index);
        Trainer.Try(terminalStep, anchorStep);
        float length = feedLength + Distance;
        float gap = FloatMath.Log2(Trainer.GainPower * length * length) + (2 * frame.Exponent(index)) - octavesAtOneMetre;
        Blocked = !frame.IsHeard(index) || gap < -BlockageGapOctaves || gap > BlockageGapOctaves;
    }
}
