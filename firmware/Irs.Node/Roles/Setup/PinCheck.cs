using Irs.Hal;

namespace Irs.Node;

/// <summary>Refuses, by its number and its setting, a pin that the platform cannot give or that is used twice.</summary>
internal sealed class PinCheck
{
    private readonly IPlatform platform;
    private readonly Settings settings;

    // The number of the key that has claimed each pin, plus one.
    private readonly byte[] users = new byte[Keys.MaxPin + 1];

    private PinCheck(IPlatform platform, Settings settings)
    {
        this.platform = platform;
        this.settings = settings;
    }

    /// <summary><paramref name="directionPin"/> is the one that the serial line holds until the next start.</summary>
    public static void Require(IPlatform platform, Settings settings, int directionPin)
    {
        var check = new PinCheck(platform, settings);
        check.ClaimChipPins();
        check.Claim(Key.DirectionPin, PinUse.Output);
        if (directionPin != ChipSettings.NoPin && directionPin != settings.Number(Key.DirectionPin, ChipSettings.NoPin))
        {
            check.ClaimOne(Key.DirectionPin, directionPin, PinUse.Output);
        }

        check.Claim(Key.TriggerPin, settings.Number(Key.Role, -1) == (int)Core.Role.BaseStation ? PinUse.Output : PinUse.Input);
        if (settings.Has(Key.IqInputs))
        {
            check.ClaimOne(Key.IqInputs, settings.IqInputs.PinI, PinUse.Analog);
            check.ClaimOne(Key.IqInputs, settings.IqInputs.PinQ, PinUse.Analog);
        }

        if (settings.Has(Key.Detector))
        {
            check.ClaimOne(Key.Detector, settings.Detector.Pin, PinUse.Analog);
        }
    }

    private void ClaimChipPins()
    {
        for (Key key = Key.ClockPin; key <= Key.OutputPins; key++)
        {
            Claim(key, key == Key.ReadPin ? PinUse.Input : PinUse.Output);
            if (settings.Has(key) && !settings.Has(Key.Chip))
            {
                throw new CommandException(ErrorCode.SettingsConflict, Keys.Name(key) + " is set, but not " + Keys.Name(Key.Chip));
            }
        }
    }

    private void Claim(Key key, PinUse use)
    {
        foreach (int pin in settings.List(key))
        {
            ClaimOne(key, pin, use);
        }
    }

    private void ClaimOne(Key key, int pin, PinUse use)
    {
        string? fault = users[pin] > 0 ? "is also used by " + Keys.Name((Key)(users[pin] - 1)) : platform.PinFault(pin, use);
        if (fault != null)
        {
            throw new CommandException(ErrorCode.SettingsConflict, Keys.Name(key) + ": pin " + pin.ToString() + " " + fault);
        }

        users[pin] = (byte)(key + 1);
    }
}
