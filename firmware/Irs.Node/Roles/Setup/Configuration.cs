using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Is shown a role just before its pins are opened, so that a simulated board can be wired to match.</summary>
internal delegate void Wiring(Blueprint blueprint);

/// <summary>The settings in force and the role that they make, and the draft that will replace them.</summary>
internal sealed class Configuration(IPlatform platform, Status status, Wiring? wiring)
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

    /// <summary>
    /// Opens the serial line and takes up the stored settings. Whatever is wrong with them, the board can still be reached.
    /// The line comes first, so that a request waits in its buffer, and a terminal's estimator is left to the first fix.
    /// </summary>
    public ISerialLine Start()
    {
        bool readable = TryStart(true);
        ISerialLine serial = OpenLine();
        _ = readable && TryStart(false);
        return serial;
    }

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

    private bool TryStart(bool onlyTheLine)
    {
        try
        {
            Draft = Store.Load(onlyTheLine);
            Apply(Draft.OfTheLine(), false);
            if (!onlyTheLine)
            {
                Apply(Draft, false);
            }
        }
        catch (Exception failure)
        {
            CommandException refusal = CommandException.From(failure);

            // A fault of the line's own settings comes up again with the others, which belong in the draft too.
            if (!onlyTheLine || refusal.Code == ErrorCode.SettingsLost)
            {
                status.Report(refusal);
                return false;
            }
        }

        return true;
    }

    private ISerialLine OpenLine()
    {
        try
        {
            int directionPin = Active.Number(Key.DirectionPin, ChipSettings.NoPin);
            ISerialLine serial = platform.OpenSerial(Active.Number(Key.Baud), directionPin);
            heldDirectionPin = directionPin;
            return serial;
        }
        catch (Exception failure)
        {
            status.Report(CommandException.From(failure));
            return platform.OpenSerial(Wire.DefaultBaud, ChipSettings.NoPin);
        }
    }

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
