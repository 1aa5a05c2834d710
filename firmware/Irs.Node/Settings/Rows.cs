using Irs.Core;

namespace Irs.Node;

// The names of the fields of each setting that has several, in the order in which Keys declares them.

/// <summary>The value of <see cref="Key.Order"/>.</summary>
internal sealed class OrderRow(int[] row)
{
    public bool ByColumns => row[0] != 0;

    public bool Serpentine => row[1] != 0;
}

/// <summary>The value of <see cref="Key.Corner"/>.</summary>
internal sealed class CornerRow(int[] row)
{
    public bool InLastColumn => row[0] != 0;

    public bool InLastRow => row[1] != 0;
}

/// <summary>The value of <see cref="Key.Bias"/>.</summary>
internal sealed class BiasRow(int[] row)
{
    public int PaOffMillivolts => Millivolts(row[0]);

    public int PaOnMillivolts => Millivolts(row[1]);

    public int LnaOffMillivolts => Millivolts(row[2]);

    public int LnaOnMillivolts => Millivolts(row[3]);

    private static int Millivolts(int voltsQ16) => ((voltsQ16 * 1000) + (1 << 15)) >> 16;
}

/// <summary>The value of <see cref="Key.Array"/>, and for a panel that of <see cref="Key.Rows"/>.</summary>
internal sealed class ArrayRow(int[] row, int[]? rows)
{
    public int Columns => row[0];

    public int SpacingQ16 => row[1];

    public int Bits => row[2];

    public bool IsPlanar => rows != null;

    public int Rows => rows == null ? 1 : rows[0];

    public int RowSpacingQ16 => rows == null ? 0 : rows[1];

    public int Elements => Columns * Rows;
}

/// <summary>The value of <see cref="Key.Anchor"/>.</summary>
internal sealed class AnchorRow(int[] row)
{
    public Role Role => (Role)row[0];

    public Vector PositionQ16 => new(row[1], row[2], row[3]);

    public Vector Axis => new(row[4], row[5], row[6]);
}

/// <summary>The value of <see cref="Key.Receiver"/>.</summary>
internal sealed class ReceiverRow(int[] row)
{
    public bool IsAdc => row[0] != 0;

    public SampleKind Kind => (SampleKind)row[1];
}

/// <summary>The value of <see cref="Key.IqInputs"/>.</summary>
internal sealed class IqRow(int[] row)
{
    public int PinI => row[0];

    public int PinQ => row[1];

    public int ZeroIQ16 => row[2];

    public int ZeroQQ16 => row[3];

    /// <summary>The power of a signal one count in size.</summary>
    public int CountDbmQ16 => row[4];
}

/// <summary>The value of <see cref="Key.Detector"/>.</summary>
internal sealed class DetectorRow(int[] row)
{
    public int Pin => row[0];

    public int ZeroDbmQ16 => row[1];

    public int SlopeDbQ24 => row[2];
}

/// <summary>The value of <see cref="Key.CellTimes"/>, in microseconds.</summary>
internal sealed class CellTimesRow(int[] row)
{
    /// <summary>How long the base station waits for an answer.</summary>
    public int Answer => row[0];

    /// <summary>How long it serves a terminal before it turns to the next.</summary>
    public int Serve => row[1];

    /// <summary>How long it waits for the fixes of a frame.</summary>
    public int Fix => row[2];
}
