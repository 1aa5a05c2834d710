using System;
using Irs.Core;

namespace Irs.Node;

/// <summary>Turns settings into the core's codebooks. Arrays that play alike share one copy. A misfit is an ArgumentException.</summary>
internal sealed class CodebookBuilder(Settings settings)
{
    private const int TableOverhead = 120;

    // As an owner: the array has no table, and its codewords come from the seed.
    private const int Seeded = -1;

    /// <summary>The bytes in the tables built so far.</summary>
    public int TableBytes { get; private set; }

    /// <summary>Whether each of an array's states is its column's plus its row's.</summary>
    public bool IsSeparable(int array) => settings.Array(array).IsPlanar && !settings.Has(Key.Codewords, settings.Owner(Key.CodewordsLike, array));

    /// <summary>What every array plays, in a site that is whole.</summary>
    public Codebook Codebook(Site site)
    {
        var anchors = new ArrayCodebook[site.Links];
        var owners = new int[site.Links];
        for (int link = 0; link < anchors.Length; link++)
        {
            Anchor anchor = site.Anchor(link);
            int bits = settings.Array(link).Bits;
            owners[link] = Owner(link);
            int twin = 0;
            while (twin < link && !(owners[twin] == owners[link] && anchors[twin].Bits == bits && PlaysAlike(site.Anchor(twin), anchor, owners[link])))
            {
                twin++;
            }

            anchors[link] = twin < link ? anchors[twin] : Codewords(link, anchor.Role, 1);
        }

        return new Codebook(anchors, Codewords(ArrayField.Terminal, Role.Terminal, Core.Codebook.SeededHold(site, anchors[0].Slots)));
    }

    /// <summary>One array's codewords. A linear array holds each seeded one for <paramref name="hold"/> slots.</summary>
    public ArrayCodebook Codewords(int array, Role role, int hold)
    {
        int owner = Owner(array);
        ArrayRow shape = settings.Array(array);
        int slots = settings.Number(Key.Slots);
        TableBytes += TableOverhead + (slots * (IsSeparable(array) ? shape.Columns + shape.Rows : shape.Elements));
        try
        {
            return owner == Seeded ? FromSeed(shape, role, slots, hold) : FromTable(shape, owner, slots);
        }
        catch (ArgumentException misfit)
        {
            throw ArrayField.Misfit(array, misfit.Message);
        }
    }

    private static bool PlaysAlike(Anchor one, Anchor other, int owner) => (owner != Seeded || one.Role == other.Role)
        && one.Antenna.IsPlanar == other.Antenna.IsPlanar && one.Antenna.Columns == other.Antenna.Columns && one.Antenna.Elements == other.Antenna.Elements;

    private ArrayCodebook FromSeed(ArrayRow shape, Role role, int slots, int hold) =>
        shape.IsPlanar ? ArrayCodebook.Separable(settings.Number(Key.Seed), role, slots, shape.Columns, shape.Rows, shape.Bits)
        : role == Role.Terminal && shape.Elements == 1 ? new ArrayCodebook(slots, 1, shape.Bits, new byte[slots])
        : ArrayCodebook.RandomHeld(settings.Number(Key.Seed), role, slots, shape.Elements, shape.Bits, hold);

    private ArrayCodebook FromTable(ArrayRow shape, int owner, int slots)
    {
        var table = (byte[]?)settings.Value(Key.Codewords, owner);
        var separable = (byte[]?)settings.Value(Key.SeparableCodewords, owner);
        return separable == null ? new ArrayCodebook(slots, shape.Elements, shape.Bits, table!)
            : table == null && shape.IsPlanar ? ArrayCodebook.Separable(slots, shape.Columns, shape.Rows, shape.Bits, separable)
            : throw new ArgumentException(Keys.Name(Key.SeparableCodewords) + " is for a panel that has no other table");
    }

    private int Owner(int array)
    {
        int owner = settings.Owner(Key.CodewordsLike, array);
        return settings.Has(Key.Codewords, owner) || settings.Has(Key.SeparableCodewords, owner) ? owner
            : owner == array ? Seeded
            : throw ArrayField.Misfit(array, "its codebook is like that of " + ArrayField.Describe(owner) + ", which has no table");
    }
}
