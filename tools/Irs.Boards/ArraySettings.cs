using Irs.Core;
using Irs.Node;
using static Irs.Boards.WireNumbers;

namespace Irs.Boards;

/// <summary>A deployment's arrays, codebooks and calibrations as a board's settings, each in its shortest form. A link of null is the terminal.</summary>
internal sealed class ArraySettings(Deployment deployment, Site site)
{
    public IEnumerable<string> Of(int?[] links) =>
        links.SelectMany((link, index) => Shape(link).Concat(Codewords(link, links[..index])).Concat(Calibration(link, links[..index])));

    private static string Word(int? link) => link is { } anchor ? Text(anchor) : "TERM";

    private static IEnumerable<string> Table(Key setting, int? link, int count, Func<int, string> value) =>
        InPieces(first => setting.With(Word(link), first, ""), Enumerable.Range(0, count).Select(value));

    private static IEnumerable<string> HexTable(Key setting, int? link, IEnumerable<int> states) =>
        InPieces(first => setting.With(Word(link), first, ""), states.Select(state => $"{state:X2}"), separator: "");

    private AntennaArray ArrayOf(int? link) => link is { } anchor ? site.Anchor(anchor).Antenna : site.Terminal;

    private IEnumerable<string> Shape(int? link)
    {
        AntennaArray array = ArrayOf(link);
        yield return Key.Array.With(Word(link), array.Columns, FromQ16(array.SpacingQ16), deployment.CodebookOf(link).Bits);
        if (array.IsPlanar)
        {
            yield return Key.Rows.With(Word(link), array.Rows, FromQ16(array.RowSpacingQ16));
        }
    }

    private bool IsSeeded(int? link)
    {
        ArrayCodebook table = deployment.CodebookOf(link);
        return table.SameAs(
            link is not null ? ArrayCodebook.Seeded(deployment.Seed, deployment.RoleOf(link), table.Slots, ArrayOf(link), table.Bits)
            : table.Elements == 1 ? new ArrayCodebook(table.Slots, 1, table.Bits, new byte[table.Slots])
            : ArrayCodebook.RandomHeld(deployment.Seed, Role.Terminal, table.Slots, table.Elements, table.Bits, Codebook.SeededHold(site, table.Slots)));
    }

    private IEnumerable<string> Codewords(int? link, int?[] earlier)
    {
        if (IsSeeded(link))
        {
            return [];
        }

        ArrayCodebook table = deployment.CodebookOf(link);
        AntennaArray array = ArrayOf(link);
        int twin = Array.FindIndex(
            earlier, other => (ArrayOf(other).Columns, ArrayOf(other).IsPlanar) == (array.Columns, array.IsPlanar) && deployment.CodebookOf(other).SameAs(table) && !IsSeeded(other));
        if (twin >= 0)
        {
            return [Key.CodewordsLike.With(Word(link), Word(earlier[twin]))];
        }

        IEnumerable<int> slots = Enumerable.Range(0, table.Slots);
        byte[] parts = [.. slots.SelectMany(slot => SeparableStates.Columns(table, slot, array.Columns).Concat(SeparableStates.Rows(table, slot, array.Columns)))];
        return array.IsPlanar && table.SameAs(ArrayCodebook.Separable(table.Slots, array.Columns, array.Rows, table.Bits, parts))
            ? HexTable(Key.SeparableCodewords, link, parts.Select(state => (int)state))
            : HexTable(Key.Codewords, link, slots.SelectMany(slot => Enumerable.Range(0, table.Elements).Select(element => table.State(slot, element))));
    }

    private IEnumerable<string> Calibration(int? link, int?[] earlier)
    {
        if (deployment.ArrayOf(link).Calibration is not { } table)
        {
            return [];
        }

        int twin = Array.FindIndex(earlier, other => deployment.ArrayOf(other).Calibration == table);
        return twin >= 0 ? [Key.CalibrationLike.With(Word(link), Word(earlier[twin]))] :
        [
            .. Table(Key.Controls, link, table.HasControls ? table.States : 0, state => Text(table.Control(state))),
            .. Table(Key.StatePhases, link, table.States, state => DegreesFromQ32(table.StatePhase(state))),
            .. Table(Key.StateGains, link, table.States, state => FromQ16(table.StateGainDb(state))),
            .. Table(Key.ElementPhases, link, table.Elements, element => DegreesFromQ32(table.ElementPhase(element))),
            .. Table(Key.ElementGains, link, table.Elements, element => FromQ16(table.ElementGainDb(element))),
        ];
    }
}
