using Irs.Hal;

namespace Irs.Node;

/// <summary>A board's part in a cell: the <see cref="Conductor"/> on the base station, and a <see cref="Member"/> on any other.</summary>
internal abstract class Peer
{
    public const long Never = long.MaxValue;

    /// <summary>A member that has had no call for this many microseconds looks for a new base station.</summary>
    protected const int Silence = 3_000_000;

    /// <summary>An estimate, in microseconds, of the time to collect a heap of 4 MB.</summary>
    protected const int LongestCollection = 250_000;

    private readonly IPlatform platform;

    protected Peer(Configuration configuration, ICellPlatform platform)
    {
        this.platform = platform;
        Configuration = configuration;
        Generation = configuration.Generation;
        Clock = platform.Clock;
        Message = new Message(platform.Cryptography, configuration.Active.Text(Key.CellKey));
        Player = new SlotPlayer(configuration, Clock);
    }

    /// <summary>That of the settings which it was made for, or has itself put in force.</summary>
    public int Generation { get; protected set; }

    public FramePlan Plan { get; } = new();

    public SlotPlayer Player { get; }

    /// <summary>When it next has something to do, unless a message or an edge comes first. A simulation skips the time until then.</summary>
    public abstract long DueAt { get; }

    protected Configuration Configuration { get; }

    protected IClock Clock { get; }

    protected Message Message { get; }

    /// <summary>Does one thing that is due, and reads at most one message from each carrier, so that no flood holds up the rest.</summary>
    public abstract void Poll();

    /// <summary>Answers <c>SYST:CELL?</c>.</summary>
    public abstract void Describe(LineWriter answer);

    protected static long Sooner(long one, long other) => one < other ? one : other;

    /// <summary>Done before a frame, it is less likely to be needed in one.</summary>
    protected void CollectGarbage() => platform.FreeMemory();
}
