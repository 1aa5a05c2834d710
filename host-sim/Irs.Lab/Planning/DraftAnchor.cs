using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>The cosines that an anchor's array answers to, and the link's amplitude there against its usual one.</summary>
internal readonly record struct Sight(double Cosine, double UpCosine, double Strength);

/// <summary>An anchor's codebook while it is designed. A panel's stays separable: its columns and its rows are designed as two lines.</summary>
internal sealed class DraftAnchor
{
    private readonly ArrayPlan array;
    private readonly DraftCodebook columns;
    private readonly DraftCodebook? rows;

    public DraftAnchor(ArrayPlan array, int slots, Dice dice)
    {
        this.array = array;
        columns = new DraftCodebook(array.IsPlanar ? array.Lines().Row : array, slots, dice);
        rows = array.IsPlanar ? new DraftCodebook(array.Lines().Column, slots, dice.For(0)) : null;
    }

    public bool IsPlanar => rows is not null;

    public ArrayCodebook ToCodebook()
    {
        ArrayCodebook across = columns.ToCodebook();
        return rows?.ToCodebook() is not { } upward ? across : new ArrayCodebook(across.Slots, array.Elements, array.Bits,
        [
            .. from slot in Enumerable.Range(0, across.Slots)
               from element in Enumerable.Range(0, array.Elements)
               select (byte)((across.State(slot, element % array.Columns) + upward.State(slot, element / array.Columns)) & ((1 << array.Bits) - 1)),
        ]);
    }

    /// <summary>Each slot's response, with a mean power of 1.</summary>
    public Complex[] Responses(Sight sight) => rows is null ? columns.Responses(sight.Cosine) : Signals.Times(columns.Responses(sight.Cosine), rows.Responses(sight.UpCosine));

    /// <summary>As <see cref="DraftCodebook.Descend"/>.</summary>
    public void Descend(Sight[] sights, Func<int, int, Complex> way, double rate)
    {
        double[] cosines = Array.ConvertAll(sights, sight => sight.Cosine), upCosines = Array.ConvertAll(sights, sight => sight.UpCosine);
        if (rows is null)
        {
            columns.Descend(cosines, way, rate);
            return;
        }

        Complex[][] across = Array.ConvertAll(cosines, columns.Responses), upward = Array.ConvertAll(upCosines, rows.Responses);
        columns.Descend(cosines, (point, slot) => way(point, slot) * Complex.Conjugate(upward[point][slot]), rate);
        rows.Descend(upCosines, (point, slot) => way(point, slot) * Complex.Conjugate(across[point][slot]), rate);
    }
}
