using System.Numerics;
using Irs.Sim;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Lab.Reference;

/// <summary>What one link's samples can tell of a terminal at one spot, however it is held there.</summary>
internal sealed class LinkSight
{
    private readonly ReferenceLink model;
    private readonly AnchorPlan anchor;
    private readonly Vec3 position;
    private readonly Bearing bearing;
    private readonly Complex[] responses;
    private readonly Complex[][] slopes;
    private readonly double scale;

    public LinkSight(SitePlan site, int link, ReferenceLink model, Vec3 position)
    {
        (Link, this.model, this.position, anchor, bearing) = (link, model, position, site.Anchors[link], site.BearingOf(link, position));
        responses = model.Anchor.At(bearing.Cosine, bearing.UpCosine);
        slopes = [model.Anchor.SlopeAt(bearing.Cosine, bearing.UpCosine), .. anchor.Array.Rows > 1 ? new[] { model.Anchor.UpSlopeAt(bearing.Cosine, bearing.UpCosine) } : []];
        scale = Bounds.Scale(site, link, position);
    }

    public int Link { get; }

    /// <summary>Adds its Fisher information on x, y, z and the turns of the axis toward <paramref name="tilt"/> and <paramref name="turn"/>.</summary>
    public void AddTo(double[,] fisher, Vec3 axis, Vec3 tilt, Vec3 turn)
    {
        Vec3 offset = position - anchor.Position, aoa = ReferencePositioner.CosineGradient(axis, offset) * -1;
        (Vec3 aod, Vec3 aod2) = Positioning.Gradients(anchor, position);
        double[][] byPose = [[aoa.X, aoa.Y, aoa.Z, -tilt.Dot(offset.Unit()), -turn.Dot(offset.Unit())], [aod.X, aod.Y, aod.Z, 0, 0], [aod2.X, aod2.Y, aod2.Z, 0, 0]];
        double[,] known = Information(axis);
        for (int one = 0; one < known.GetLength(0); one++)
        {
            for (int other = 0; other < known.GetLength(0); other++)
            {
                for (int entry = 0; entry < fisher.Length; entry++)
                {
                    (int row, int column) = Math.DivRem(entry, fisher.GetLength(1));
                    fisher[row, column] += known[one, other] * byPose[one][row] * byPose[other][column];
                }
            }
        }
    }

    /// <summary>The least RMS error of the direction at the anchor, in degrees; infinite where the samples do not show it.</summary>
    public double DirectionBoundDeg(Vec3 axis)
    {
        // The terminal's own cosine is unknown too, where it has one.
        bool[] measured = [model.Terminal.Array.Elements > 1, anchor.Array.Columns > 1, anchor.Array.Rows > 1];
        int[] angles = [.. Enumerable.Range(0, measured.Length).Where(angle => measured[angle])];
        if (Bounds.Covariance(Information(axis), angles) is not { } covariance)
        {
            return double.PositiveInfinity;
        }

        // A step in the two cosines moves the third one, along the normal, too.
        double[] cosines = [0, bearing.Cosine, bearing.UpCosine];
        var toward = CreateVector.Dense(angles.Length, index => cosines[angles[index]]);
        double inPlane = covariance.Trace() - (measured[0] ? covariance[0, 0] : 0);
        return double.RadiansToDegrees(Math.Sqrt(inPlane + (toward * covariance * toward / Math.Max(0, 1 - (toward * toward)))));
    }

    // Over aoa, aod and a panel's aod2, apart from what the link's gain and its background could do as well.
    private double[,] Information(Vec3 axis)
    {
        Complex[] Clean(Complex[] terminal, Complex[] anchors) => model.Background?.Remove(Signals.Times(terminal, anchors)) ?? Signals.Times(terminal, anchors);

        double aoa = axis.CosineTo(anchor.Position - position);
        Complex[] received = model.Terminal.At(aoa), signature = Clean(received, responses);
        Complex[][] tangents =
            [Signals.Residual(signature, Clean(model.Terminal.SlopeAt(aoa), responses)), .. slopes.Select(slope => Signals.Residual(signature, Clean(received, slope)))];
        var information = new double[tangents.Length, tangents.Length];
        for (int entry = 0; entry < information.Length; entry++)
        {
            (int row, int column) = Math.DivRem(entry, tangents.Length);
            information[row, column] = scale * Signals.Inner(tangents[row], tangents[column]).Real;
        }

        return information;
    }
}
