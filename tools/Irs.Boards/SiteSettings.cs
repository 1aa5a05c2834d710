using Irs.Core;
using Irs.Node;
using static Irs.Boards.WireNumbers;

namespace Irs.Boards;

/// <summary>A site's geometry, budget and propagation as a board's settings.</summary>
internal static class SiteSettings
{
    public static string Word(Role role) => role switch { Role.BaseStation => "BS", Role.Surface => "IRS", _ => "TERM" };

    public static IEnumerable<string> Of(Site site)
    {
        yield return Key.Frequency.With(site.FrequencyHz);
        Anchor[] anchors = [.. Enumerable.Range(0, site.Links).Select(site.Anchor)];
        foreach ((int link, Anchor anchor) in anchors.Index())
        {
            yield return Key.Anchor.With(link, Word(anchor.Role), Triple(anchor.PositionQ16, FromQ16), Triple(anchor.AxisQ24, FromQ24));
            if (anchor.UpQ24 is { } up)
            {
                yield return Key.Up.With(link, Triple(up, FromQ24));
            }
        }

        // An anchor is told of its own array alone, so it cannot work out whether the site is in the near field.
        Propagation propagation = site.Propagation;
        if (propagation.NearField || Propagation.Usual(anchors).NearField)
        {
            yield return Key.NearField.With(propagation.NearField ? "ON" : "OFF");
        }

        (Key Key, Box? Box)[] boxes = [(Key.Region, site.Region), (Key.Room, propagation.WallLossDbQ16 == LinkBudget.Unknown ? null : propagation.Room)];
        foreach ((Key key, Box? box) in boxes.Where(entry => entry.Box is not null))
        {
            yield return key.With(Triple(box!.MinQ16, FromQ16), Triple(box.MaxQ16, FromQ16));
        }

        (Key Key, int Value, int Unset)[] numbers =
        [
            (Key.TxPower, site.Budget.TxPowerDbmQ16, LinkBudget.Unknown),
            (Key.Noise, site.Budget.NoiseDbmQ16, LinkBudget.Unknown),
            (Key.ReflectionLoss, site.Budget.ReflectionLossDbQ16, LinkBudget.Unknown),
            (Key.LineOfSight, propagation.LineOfSightQ16, Propagation.UsualLineOfSightQ16),
            (Key.WallLoss, propagation.WallLossDbQ16, LinkBudget.Unknown),
        ];
        foreach ((Key key, int value, _) in numbers.Where(entry => entry.Value != entry.Unset))
        {
            yield return key.With(FromQ16(value));
        }
    }

    private static string Triple(Vector vector, Func<int, string> format) => $"{format(vector.X)},{format(vector.Y)},{format(vector.Z)}";
}
