using System;
using Irs.Hal;

namespace Irs.Node;

// What a board does at power-on.
internal sealed partial class Configuration
{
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
}
