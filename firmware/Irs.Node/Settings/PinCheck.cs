using Irs.Hal;

namespace Irs.Node;

/// <summary>Refuses, by its number and its setting, a pin that the platform cannot give or that is used twice.</summary>
internal sealed class PinCheck
{
    private readonly IPlatform platform;
    private readonly Settings settings;
    private readonly Key?[] users = new Key?[Keys.MaxPin + 1];
    private Key? lastClaim;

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
        check.Claim(Keys.DirectionPin, 1, PinUse.Output);
        if (directionPin != ChipSettings.NoPin && directionPin != settings.Number(Keys.DirectionPin, ChipSettings.NoPin))
        {
            check.ClaimOne(Keys.DirectionPin, directionPin, PinUse.Output);
        }

        check.Claim(Keys.TriggerPin, 1, settings.Number(Keys.Role, -1) == (int)Core.Role.BaseStation ? PinUse.Output : PinUse.Input);
        check.Claim(Keys.IqInputs, 2, PinUse.Analog);
        check.Claim(Keys.Detector, 1, PinUse.Analog);
    }

    private void ClaimChipPins()
    {
        foreach (Key key in new[] { Keys.ClockPin, Keys.DataPin, Keys.EnablePin, Keys.LoadPin, Keys.OutputEnablePin })
        {
            Claim(key, 1, PinUse.Output);
        }

        Claim(Keys.ReadPin, 1, PinUse.Input);
        foreach (Key key in new[] { Keys.SelectPins, Keys.OutputPins })
        {
            foreach (int pin in settings.List(key))
            {
                ClaimOne(key, pin, PinUse.Output);
            }
        }

        if (lastClaim != null && !settings.Has(Keys.Chip))
        {
            throw new CommandException(ErrorCode.SettingsConflict, lastClaim.Name + " is set, but not " + Keys.Chip.Name);
        }
    }

    private void Claim(Key key, int pins, PinUse use)
    {
        for (int index = 0; index < pins && settings.Has(key); index++)
        {
            ClaimOne(key, (int)settings.Row(key)[index], use);
        }
    }

    private void ClaimOne(Key key, int pin, PinUse use)
    {
        string? fault = users[pin] is { } other ? "is also used by " + other.Name : platform.PinFault(pin, use);
        if (fault != null)
        {
            throw new CommandException(ErrorCode.SettingsConflict, key.Name + ": pin " + pin.ToString() + " " + fault);
        }

        users[pin] = lastClaim = key;
    }
}
