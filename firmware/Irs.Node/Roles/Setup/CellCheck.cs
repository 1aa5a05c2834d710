using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Refuses settings with which a board could not do its part in a cell. A misfit is an ArgumentException.</summary>
internal static class CellCheck
{
    // Sizes under nanoFramework: any board's part with its carrier; a base station's text of the site; its seat for a member, with that anchor's share of the text.
    private const int BytesForThePart = 1650;
    private const int BytesForTheText = 1600;
    private const int BytesForEachSeat = 300;

    /// <summary>The heap that a board's part in a cell holds. Only a base station conducts any links.</summary>
    public static int BytesNeeded(Settings settings, int conductedLinks) => !settings.IsOn(Key.CellCarrier) ? 0
        : BytesForThePart + (conductedLinks == 0 ? 0 : BytesForTheText + ((conductedLinks + Keys.MaxTerminals) * BytesForEachSeat));

    public static void Require(IPlatform platform, Blueprint blueprint)
    {
        Settings settings = blueprint.Settings;
        int carriers = settings.Number(Key.CellCarrier);
        if (carriers == 0)
        {
            return;
        }

        bool conducts = blueprint.Role == Role.BaseStation;
        string? lack = platform is not ICellPlatform ? "a platform that can be in one"
            : !settings.Has(Key.CellKey) ? Keys.Name(Key.CellKey)
            : (carriers & Keys.OnWifi) != 0 && !settings.Has(Key.WifiName) ? Keys.Name(Key.WifiName)
            : !conducts && carriers == (Keys.OnWifi | Keys.OnBus) ? "one carrier on all but the base station"
            : blueprint.Role == Role.Terminal && !blueprint.HasAdc ? "the terminal to sample with its own ADC"
            : conducts && blueprint.Site == null ? "a site on the base station"
            : conducts && settings.Number(Key.Period) <= settings.Number(Key.Settle) ? "a period that is longer than the settling time"
            : null;
        if (lack != null)
        {
            throw new ArgumentException("a cell needs " + lack);
        }

        if (conducts)
        {
            // It hands out every array and codebook, and the fault is best told here.
            _ = new CodebookBuilder(settings).Codebook(new SiteBuilder(settings).Site(true)!);
        }
    }
}
