namespace Irs.Core;

/// <summary>Scores a grid of directions on one link, a row at a time so that the caller can stop early.</summary>
internal abstract class GridSearch
{
    /// <summary>The score of a cell that explains all of the energy.</summary>
    public const int FullScore = GridColumns.Length * GridColumns.Length;

    public readonly PeakList Peaks;

    protected const int SampleLengthBits = 14;

    protected readonly Receiver Receiver;

    /// <summary>The link's samples without the nuisance, at a length of 2^<see cref="SampleLengthBits"/>.</summary>
    protected readonly int[] Reals, Imaginaries;

    protected GridSearch(Receiver receiver, int peaks)
    {
        Receiver = receiver;
        Peaks = new PeakList(peaks);
        Reals = new int[receiver.FullSlots];
        Imaginaries = new int[receiver.FullSlots];
    }

    /// <summary>Starts on a link of a full frame, and returns how many rows its grid has.</summary>
    public abstract int Begin(Link link, Nuisance nuisance);

    /// <summary>Scores the next row of the link that was begun; <paramref name="turn"/> counts from 0.</summary>
    public abstract void ScoreRow(Link link, int turn);

    /// <summary>The direction of one of that link's <see cref="Peaks"/>.</summary>
    public abstract void Locate(Link link, int peak, Direction direction);
}
