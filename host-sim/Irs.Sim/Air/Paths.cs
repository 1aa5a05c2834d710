using System.Numerics;

namespace Irs.Sim;

/// <summary>Each link's rays to a terminal in one pose: its line of sight, and its echo in each wall. A link is traced when it is first used.</summary>
internal sealed class Paths(Installation built, BuiltArray terminal, Vec3 position, Vec3 axis, IReadOnlyList<bool> blocked)
{
    private readonly Ray[]?[] rays = new Ray[]?[blocked.Count];

    /// <summary>The same terminal, a little further on. Whoever was in its way still is.</summary>
    public Paths Moved(Vec3 step) => new(built, terminal, position + step, axis, blocked);

    /// <summary>Adds what arrives by way of one anchor. A surface that is switched off has no weights.</summary>
    public void Add(int link, Complex[] baseStation, Complex[] terminalWeights, Complex[]? surface, ref Complex sum)
    {
        foreach (Ray ray in rays[link] ??= Trace(link))
        {
            sum += ray.Through(baseStation, terminalWeights, surface);
        }
    }

    private Ray[] Trace(int link)
    {
        Vec3 anchor = built.Site.Anchors[link].Position;

        // A wall turns the wave's sign, and each end sees the other's image in it.
        Ray?[] all =
        [
            Trace(link, position, anchor, blocked[link] ? built.PassesPeople : 1),
            .. built.Walls[link].Select(wall => Trace(link, wall.Mirror(position), wall.Mirror(anchor), -built.WallReflects)),
        ];
        return [.. all.OfType<Ray>()];
    }

    private Ray? Trace(int link, Vec3 terminalSeen, Vec3 anchorSeen, double passes)
    {
        SitePlan site = built.Site;
        double amplitude = passes * LinkGain.OfElements(site, link, terminalSeen);
        if (amplitude == 0)
        {
            return null;
        }

        bool direct = link == built.BaseStation;
        Complex[]? atSurface = direct ? null : site.Steering(link, site.BearingOf(link, terminalSeen));
        return new Ray(
            Complex.FromPolarCoordinates(amplitude, -Math.Tau * LinkGain.Length(site, link, terminalSeen) / site.Wavelength),
            built.Anchors[built.BaseStation].Toward(site.BearingOf(built.BaseStation, direct ? terminalSeen : site.Anchors[link].Position)),
            terminal.Toward(new Bearing(axis.CosineTo(anchorSeen - position), 0, site.Range((anchorSeen - position).Length))),
            atSurface is null ? null : built.Anchors[link].WithErrors(atSurface))
        {
            Mirror = atSurface is null || built.PanelMirrors == 0 ? 0 : built.PanelMirrors * atSurface.Aggregate(Complex.Add),
        };
    }
}
