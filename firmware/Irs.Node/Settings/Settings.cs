using System;
using Irs.Core;

namespace Irs.Node;

/// <summary>
/// A value for any of the <see cref="Keys"/>. It never changes: a change makes a new one that shares the rest, so none is ever half made.
/// Only what is set takes heap. Reading a default or a row allocates, so it belongs to set-up.
/// </summary>
internal sealed partial class Settings
{
    private const int SubjectBits = 6;
    private const int SubjectMask = (1 << SubjectBits) - 1;

    // Each value's key and subject in one number, in rising order.
    private readonly int[] places;
    private readonly object[] values;

    public Settings()
        : this(0)
    {
    }

    private Settings(int count)
    {
        places = new int[count];
        values = new object[count];
    }

    public OrderRow Order => new((int[])Value(Key.Order)!);

    public CornerRow Corner => new((int[])Value(Key.Corner)!);

    public BiasRow Bias => new((int[])Value(Key.Bias)!);

    public ReceiverRow Receiver => new((int[])Value(Key.Receiver)!);

    public IqRow IqInputs => new((int[])Required(Key.IqInputs));

    public DetectorRow Detector => new((int[])Required(Key.Detector));

    public CellTimesRow CellTimes => new((int[])Value(Key.CellTimes)!);

    public long FrequencyHz => ((long[])Required(Key.Frequency))[0];

    /// <summary>The value that was set, or else the default, or else null.</summary>
    public object? Value(Key key, int subject = 0) => Given(key, subject) ?? Keys.Form(key).Default;

    public bool Has(Key key, int subject = 0) => IndexOf(key, subject) >= 0;

    public int Number(Key key, int otherwise = 0) => Value(key) is { } row ? ((int[])row)[0] : otherwise;

    public bool IsOn(Key key) => Number(key) != 0;

    /// <summary>The numbers that were set; none if it is not set.</summary>
    public int[] List(Key key, int subject = 0) => (int[]?)Given(key, subject) ?? new int[0];

    public string Text(Key key) => Value(key) as string ?? "";

    public ArrayRow Array(int array) => new((int[])Required(Key.Array, array), (int[]?)Given(Key.Rows, array));

    public AnchorRow Anchor(int link) => new((int[])Required(Key.Anchor, link));

    public Vector Up(int link)
    {
        var row = (int[])Required(Key.Up, link);
        return new Vector(row[0], row[1], row[2]);
    }

    public Box? Box(Key key) => (int[]?)Given(key, 0) is { } row ? new Box(new Vector(row[0], row[1], row[2]), new Vector(row[3], row[4], row[5])) : null;

    /// <summary>The array that this one is set to be like, or else itself.</summary>
    public int Owner(Key like, int array)
    {
        int owner = Given(like, array) is { } row ? ((int[])row)[0] : array;
        return owner == array || !Has(like, owner)
            ? owner
            : throw new ArgumentException(Keys.Name(like) + " names " + ArrayField.Describe(owner) + ", which is itself like another");
    }

    /// <summary>The number of values in all the tables of a key that is sent in pieces.</summary>
    public int Size(Key key)
    {
        int size = 0;
        for (int index = StartOf(key); index < places.Length && KeyAt(index) == key; index++)
        {
            size += ((Array)values[index]).Length;
        }

        return size;
    }

    /// <summary>These settings with one value changed, or with it unset by null.</summary>
    public Settings With(Key key, int subject, object? value)
    {
        int found = IndexOf(key, subject);
        int before = found < 0 ? ~found : found;
        int after = places.Length - before - (found < 0 ? 0 : 1);
        var changed = new Settings(before + (value == null ? 0 : 1) + after);
        CopyTo(changed, 0, 0, before);
        CopyTo(changed, places.Length - after, changed.places.Length - after, after);
        if (value != null)
        {
            changed.places[before] = ((int)key << SubjectBits) + subject;
            changed.values[before] = value;
        }

        return changed;
    }

    /// <summary>Only what the host needs to go on reaching the board, and the secrets, which it could not read and send again.</summary>
    public Settings OfTheLine() => new Settings().WithKeysOf(this, Key.Address, Key.TriggerPin).WithKeysOf(this, Key.CellKey, Key.WifiPassword + 1);

    /// <summary>These settings with another's site, arrays and codebook: what all the boards of a cell share.</summary>
    public Settings WithSiteOf(Settings other) => WithKeysOf(other, Key.Array, Key.Method);

    public Settings WithoutSecrets() => WithKeysOf(new Settings(), Key.CellKey, Key.WifiPassword + 1);

    /// <summary>These settings with another's values for the keys from <paramref name="first"/> up to <paramref name="end"/>, which is not one of them.</summary>
    private Settings WithKeysOf(Settings other, Key first, Key end)
    {
        int before = StartOf(first);
        int after = places.Length - StartOf(end);
        int taken = other.StartOf(end) - other.StartOf(first);
        var changed = new Settings(before + taken + after);
        CopyTo(changed, 0, 0, before);
        other.CopyTo(changed, other.StartOf(first), before, taken);
        CopyTo(changed, places.Length - after, before + taken, after);
        return changed;
    }

    private int StartOf(Key key)
    {
        int index = IndexOf(key, 0);
        return index < 0 ? ~index : index;
    }

    private Key KeyAt(int index) => (Key)(places[index] >> SubjectBits);

    private object? Given(Key key, int subject) => IndexOf(key, subject) is >= 0 and int index ? values[index] : null;

    private object Required(Key key, int subject = 0) => Given(key, subject)
        ?? throw new ArgumentException(Keys.Name(key) + " is not set" + (Keys.Form(key).Subject == null ? "" : " for " + ArrayField.Describe(subject)));

    /// <summary>A value's index, or the complement of the index that it would get.</summary>
    private int IndexOf(Key key, int subject)
    {
        int place = ((int)key << SubjectBits) + subject;
        int low = 0;
        for (int high = places.Length; low < high;)
        {
            int middle = (low + high) >> 1;
            if (places[middle] < place)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < places.Length && places[low] == place ? low : ~low;
    }

    private void CopyTo(Settings other, int from, int to, int count)
    {
        if (count > 0)
        {
            System.Array.Copy(places, from, other.places, to, count);
            System.Array.Copy(values, from, other.values, to, count);
        }
    }
}
