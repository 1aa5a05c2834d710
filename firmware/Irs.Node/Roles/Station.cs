using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A configured board in one of the three roles.</summary>
internal abstract class Station
{
    protected Station(Blueprint blueprint, IPlatform platform)
    {
        Blueprint = blueprint;
        Antenna = new Antenna(blueprint, platform);
        Stepper = blueprint.Site == null ? null : new Stepper(this, platform);
    }

    public Blueprint Blueprint { get; }

    public Antenna Antenna { get; }

    /// <summary>Null without a site.</summary>
    public Stepper? Stepper { get; }

    /// <summary>The heap that <see cref="Build"/> has yet to take.</summary>
    public virtual int BytesOwed => 0;

    public static CommandException NoSite() => new(ErrorCode.SettingsConflict, "this board has no site");

    public Stepper RequireStepper() => Stepper ?? throw NoSite();

    /// <summary>The number of links in the site.</summary>
    public int RequireLinks() => RequireStepper().Schedule.Links;

    /// <summary>Steers toward a cosine, as seen from this array, and a panel to an elevation of 0.</summary>
    public void Steer(int cosineQ24) => Antenna.Steer(cosineQ24, 0, Fix.None);

    /// <summary>
    /// Does this board's part in serving a link, given its cosines at the anchor and the range to focus at, or on the terminal
    /// its cosine at the terminal. Each may be <see cref="Fix.None"/>.
    /// </summary>
    public abstract void Serve(int link, int cosineQ24, int upCosineQ24, int rangeQ16);

    /// <summary>Does the part of the set-up that takes seconds. Otherwise it is done when it is first needed.</summary>
    public virtual void Build()
    {
    }

    /// <summary>Forgets the last frame.</summary>
    public abstract void StartFrame();

    /// <summary>Does this board's part in a step, and returns false if its hardware failed. The stepper itself plays an anchor's own link.</summary>
    public abstract bool Play(int step);

    public virtual void EndFrame(bool missed)
    {
    }

    /// <summary>Switches off, and forgets all but the settings.</summary>
    public virtual void Reset()
    {
        Antenna.SwitchOff();
        Stepper?.Reset();
        StartFrame();
    }

    /// <summary>A link without an angle, such as a horn's, is served at broadside.</summary>
    protected void SteerOwn(int cosineQ24, int upCosineQ24, int rangeQ16) => Antenna.Steer(cosineQ24 == Fix.None ? 0 : cosineQ24, upCosineQ24, rangeQ16);
}
