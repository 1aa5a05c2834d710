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

    public static CommandException NoSite() => new(ErrorCode.SettingsConflict, "this board has no site");

    public Stepper RequireStepper() => Stepper ?? throw NoSite();

    /// <summary>The number of links in the site.</summary>
    public int RequireLinks() => RequireStepper().Schedule.Links;

    /// <summary>Steers toward a cosine, as seen from this array.</summary>
    public virtual void Steer(int cosineQ24) => Antenna.Steer(cosineQ24);

    /// <summary>Does this board's part in serving a link, given the link's cosine at the anchor, or on the terminal at the terminal.</summary>
    public abstract void Serve(int link, int cosineQ24);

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
        Stepper?.Abandon();
        StartFrame();
    }
}
