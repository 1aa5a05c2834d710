using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Times a fix and a codeword switch on the board itself.</summary>
internal static class Benchmark
{
    private const int Surfaces = 12;
    private const int Slots = 16;
    private const int Elements = 16;
    private const int Bits = 6;

    /// <summary>Answers with the microseconds of a cold fix, a tracked fix and a switch.</summary>
    public static void Run(Configuration configuration, IClock clock, LineWriter answer)
    {
        Station? station = configuration.Station;

        // A terminal has no room for a second estimator, and its own site's figures are the ones that its user wants.
        FixMaker fixMaker = station is Terminal terminal && terminal.Stepper != null ? terminal.FixMaker : BuiltInHall(configuration);
        station?.Reset();
        bool tracking = fixMaker.Tracking;
        fixMaker.Tracking = true;
        fixMaker.Build();
        BuiltInFrame.Fill(fixMaker);
        for (int run = 0; run < 2; run++)
        {
            long start = clock.Microseconds;
            fixMaker.Estimate();
            answer.Item().AppendNumber(clock.Microseconds - start);
        }

        fixMaker.Tracking = tracking;
        if (station == null)
        {
            answer.Item().Append(Wire.None);
            return;
        }

        station.Reset();
        answer.Item().AppendNumber(TimeSwitch(station.Antenna, clock));
        station.Antenna.SwitchOff();
    }

    private static long TimeSwitch(Antenna antenna, IClock clock)
    {
        // The first codeword also starts the chips and raises the enable line.
        Antenna.RequireSent(antenna.TryPlay(antenna.Slots - 1));
        long start = clock.Microseconds;
        for (int slot = 0; slot < antenna.Slots; slot++)
        {
            Antenna.RequireSent(antenna.TryPlay(slot));
        }

        return Decimals.Divide(clock.Microseconds - start, antenna.Slots);
    }

    /// <summary>A hall 20 m square, with the base station on its ceiling and the surfaces in a ring, their axes along x, y and z in turn.</summary>
    internal static FixMaker BuiltInHall(Configuration configuration)
    {
        var array = new LinearArray(Elements, Q.One16 / 2, null);
        var anchors = new Anchor[1 + Surfaces];
        var codewords = new ArrayCodebook[1 + Surfaces];
        anchors[0] = new Anchor(Role.BaseStation, Metres(0, 0, 5), new Vector(1, 1, 0), array);
        codewords[0] = Codewords(Role.BaseStation);
        for (int link = 1; link <= Surfaces; link++)
        {
            int turn = link * (Q.QuarterTurn / (Surfaces / 4));
            var position = new Vector((FixedMath.Cosine(turn) >> 14) * 10, (FixedMath.Sine(turn) >> 14) * 10, 7 * Q.One16 / 2);
            anchors[link] = new Anchor(Role.Surface, position, new Vector(link % 3 == 0 ? 1 : 0, link % 3 == 1 ? 1 : 0, link % 3 == 2 ? 1 : 0), array);
            codewords[link] = link == 1 ? Codewords(Role.Surface) : codewords[1];
        }

        var site = new Site(28_000_000_000, anchors, array, new Box(Metres(-10, -10, 0), Metres(10, 10, 5)), new LinkBudget(15 << 16, -84 << 16, 13 << 16));
        var codebook = new Codebook(codewords, Codewords(Role.Terminal));
        configuration.RequireMemory("the built-in hall", FixMaker.BytesNeeded(site, codebook, Method.Joint, SampleKind.Coherent));
        return new FixMaker(site, codebook, Method.Joint, SampleKind.Coherent, true);
    }

    private static ArrayCodebook Codewords(Role role) => ArrayCodebook.Random(1, role, Slots, Elements, Bits);

    private static Vector Metres(int x, int y, int z) => new(x << 16, y << 16, z << 16);
}
