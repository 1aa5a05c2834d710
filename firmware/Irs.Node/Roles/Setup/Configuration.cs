using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Is shown a role just before its pins are opened, so that a simulated board can be wired to match.</summary>
internal delegate void Wiring(Blueprint blueprint);

/// <summary>The settings in force and the role that they make, and the draft that will replace them.</summary>
internal sealed partial class Configuration(IPlatform platform, Status status, Wiring? wiring)
{
    /// <summary>Kept free, so that the board can always parse a line, refuse it and store its settings.</summary>
    public const int ReserveBytes = 8 * 1024;

    /// <summary>The station's, in a field because each pass of the board's loop reads it. Nothing else may keep a station or its parts.</summary>
    internal Stepper? Stepper;

    private int heldDirectionPin = ChipSettings.NoPin;

    public SettingsStore Store { get; } = new(platform.Storage, platform as ICrcUnit);

    public ICrcUnit? CrcUnit => platform as ICrcUnit;

    public Settings Active { get; private set; } = new();

    public Settings Draft { get; set; } = new();

    /// <summary>Null without good settings; no pin is then open.</summary>
    public Station? Station { get; private set; }

    public int Address { get; private set; } = new Settings().Number(Key.Address);

    /// <summary>Changes whenever the station is replaced.</summary>
    public int Generation { get; private set; }

    public bool IsShared { get; private set; }

    public Station RequireStation() => Station ?? throw new CommandException(ErrorCode.SettingsConflict, "this board has no role: configure it first");

    /// <summary>Refuses work that needs more of the heap than is free.</summary>
    public void RequireMemory(string work, int bytes) => RequireMemory(work, bytes, FreeBytes());

    /// <summary>Puts settings in force, or else keeps the old ones.</summary>
    public void Apply(Settings settings) => Apply(settings, true);

    /// <summary>Puts the draft in force and stores it, or else does neither.</summary>
    public void Save()
    {
        Settings old = Active;
        Apply(Draft);
        try
        {
            Store.Save(Draft);
        }
        catch (Exception failure)
        {
            Restore(old);
            throw CommandException.From(failure);
        }
    }

    private static void RequireMemory(string work, int bytes, long free)
    {
        if (bytes > free - ReserveBytes)
        {
            throw new CommandException(ErrorCode.OutOfMemory, work + " needs " + (bytes + ReserveBytes).ToString() + " bytes, and " + free.ToString() + " are free");
        }
    }

    private long FreeBytes() => (long)platform.FreeMemory() - (Station == null ? 0 : Station.BytesOwed);

    private void Apply(Settings settings, bool whole)
    {
        Blueprint? blueprint = Check(settings);
        Settings old = Active;
        try
        {
            Activate(settings, blueprint);
            if (whole && blueprint != null)
            {
                // The check could only guess what the old role would set free, so the reserve is measured again.
                Station!.Build();
                RequireMemory("this site", blueprint.Bytes, FreeBytes() + blueprint.Bytes);
            }
        }
        catch (Exception failure)
        {
            Restore(old);
            throw CommandException.From(failure);
        }
    }

    private Blueprint? Check(Settings settings)
    {
        PinCheck.Require(platform, settings, heldDirectionPin);
        if (!settings.Has(Key.Role))
        {
            return null;
        }

        try
        {
            long free = FreeBytes() + (Station == null ? 0 : Station.Blueprint.Bytes);
            var blueprint = new Blueprint(settings);
            CellCheck.Require(platform, blueprint);
            RequireMemory("this site", blueprint.Bytes, free);
            return blueprint;
        }
        catch (ArgumentException misfit)
        {
            throw new CommandException(ErrorCode.SettingsConflict, misfit.Message);
        }
    }

    private void Activate(Settings settings, Blueprint? blueprint)
    {
        Release();
        if (blueprint != null)
        {
            wiring?.Invoke(blueprint);
            Station station = blueprint.Role switch
            {
                Role.BaseStation => new BaseStation(blueprint, platform),
                Role.Surface => new Surface(blueprint, platform),
                _ => new Terminal(blueprint, platform),
            };
            station.Antenna.SwitchOff();
            Station = station;
            Stepper = station.Stepper;
        }

        Active = settings;
        Address = settings.Number(Key.Address);
        IsShared = settings.IsOn(Key.Shared);
    }

    private void Restore(Settings old)
    {
        try
        {
            // First, since the role that failed may have filled the heap.
            Release();
            Activate(old, old.Has(Key.Role) ? new Blueprint(old) : null);
        }
        catch (Exception failure)
        {
            status.Report(CommandException.From(failure));
            Activate(old.OfTheLine(), null);
        }
    }

    private void Release()
    {
        Station? old = Station;
        Generation++;
        Station = null;
        Stepper = null;
        if (old != null)
        {
            // A chip that cannot be written must not stop its settings from being mended.
            _ = old.Antenna.TrySwitchOff();
        }

        platform.ClosePins();
    }
}
