namespace Irs.Core;

/// <summary>The first echo from each of the room's six faces, which seems to come from the terminal's mirror image in that face.</summary>
internal sealed class WallEchoes : EchoFit
{
    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly Box room;
    private readonly int loss, steering;
    private readonly Pose pose = new(), image = new();
    private readonly Sight sight = new();
    private int level, floor;

    public WallEchoes(Site site, LinkSet links, LinkBudgets budgets)
        : base(links.Receiver)
    {
        this.links = links;
        this.budgets = budgets;
        room = site.Propagation.Room!;
        loss = FixedMath.ToOctaves(site.Propagation.WallLossDbQ16);
        steering = FixedMath.Log2(site.Terminal.Elements * site.Anchor(site.BaseStation).Antenna.Elements);
    }

    /// <summary>Echoes are taken out of samples with phase only.</summary>
    public static bool Serve(Site site, Measurement measurement) => site.Propagation.WallLossDbQ16 != LinkBudget.Unknown && measurement.Parts == 2;

    /// <summary>
    /// Refines a sure pose. The echoes' angles are only as good as the pose that they come from, so the first round
    /// takes them out only down to the clutter's usual level, and the second goes as deep again.
    /// </summary>
    public void Refine(Candidate best, PoseFit fit)
    {
        level = budgets.IsAbsolute ? 0 : best.Level;
        for (int round = 1; round <= 2 && !Receiver.Work.IsExhausted; round++)
        {
            pose.CopyFrom(best);
            floor = round * Priors.ClutterLevel;
            fit.Refine(best, this);
        }
    }

    protected override int Trace(Link link, int echo, Direction path)
    {
        bool throughAnchor = echo < MostEchoes / 2;
        Link source = throughAnchor ? link : links.Direct;
        if ((!throughAnchor && link == source) || !Mirror(source, echo % (MostEchoes / 2)))
        {
            return LogMath.Never;
        }

        sight.Aim(link, pose);
        int unit = Receiver.Units[link.Index] - budgets.FromSlotPower(link), white = LogMath.Sum(budgets.Noise, budgets.Predicted(link, sight) + level + unit + floor);
        sight.Aim(source, image);
        path.PointLike(sight);
        Receiver.Work.Spent += 1_200;

        // Past the surface, an echo leaves by the side lobes of the base station's beam, which have one element's gain on average.
        return budgets.Predicted(source, sight) + level - loss + (throughAnchor ? unit : -steering) - white;
    }

    /// <summary>Draws the image in one face. Returns false if the anchor is mounted on that face, so that nothing reflects from it.</summary>
    private bool Mirror(Link anchor, int face)
    {
        Vector corner = (face & 1) == 0 ? room.MinQ16 : room.MaxQ16;
        image.CopyFrom(pose);
        image.X = face / 2 == 0 ? (2 * corner.X) - pose.X : pose.X;
        image.Y = face / 2 == 1 ? (2 * corner.Y) - pose.Y : pose.Y;
        image.Z = face / 2 == 2 ? (2 * corner.Z) - pose.Z : pose.Z;
        image.AxisX = face / 2 == 0 ? -pose.AxisX : pose.AxisX;
        image.AxisY = face / 2 == 1 ? -pose.AxisY : pose.AxisY;
        image.AxisZ = face / 2 == 2 ? -pose.AxisZ : pose.AxisZ;
        return FixedMath.Abs(face / 2 == 0 ? anchor.X - corner.X : face / 2 == 1 ? anchor.Y - corner.Y : anchor.Z - corner.Z) > Q.One16 / 100;
    }
}
