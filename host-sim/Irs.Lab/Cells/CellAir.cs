using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Node;
using Irs.Sim;

namespace Irs.Lab.Cells;

/// <summary>
/// The air of a virtual cell. A terminal's ADC reads whatever the chips play at that instant. The air also notes each sample that was taken
/// with its slot's codewords in place, and holds every sample from which a terminal estimates against those.
/// </summary>
internal sealed class CellAir(World world, Deployment deployment, IReadOnlyList<CellNode> anchors, CellReceiver receiver)
{
    private readonly Complex[]?[] weights = new Complex[]?[anchors.Count];
    private readonly Dictionary<(int? Link, int Slot), Complex[]> codewords = [];
    private readonly Dictionary<CellNode, Complex?[,]> rightSamples = [];
    private Scene scene = world.Scene(0);
    private Complex sample;

    /// <summary>The samples that terminals have estimated from.</summary>
    public long Samples { get; private set; }

    /// <summary>Those of them that were not taken in their slot, with its codewords in place and every other surface off.</summary>
    public long Misplaced { get; private set; }

    private CellNode BaseStation => anchors[deployment.Site.BaseStation];

    public void Attach(CellNode terminal)
    {
        rightSamples[terminal] = new Complex?[anchors.Count, deployment.Codebook.Slots];
        terminal.Board.Adc = pin => receiver.Counts(CellReceiver.Starts(pin) ? sample = Sample(terminal) : sample, pin);
    }

    public void BeginFrame(long frame)
    {
        scene = world.Scene(frame);
        foreach (Complex?[,] samples in rightSamples.Values)
        {
            Array.Clear(samples);
        }
    }

    public Channel ChannelOf(CellNode terminal) => scene.Channels[terminal.Part.Terminal - 1];

    public double? SteeringLossDb(CellNode terminal) => terminal.Weights is { } own ? ChannelOf(terminal).SteeringLossDb(Playing(), own) : null;

    /// <summary>The samples that a terminal has just estimated from, each of which is checked.</summary>
    public SampleSet Inspect(CellNode terminal, FixMaker held)
    {
        FramePlan plan = terminal.Peer!.Plan;
        int slots = plan.Slots;
        var links = new Complex[]?[anchors.Count];
        foreach (int link in Enumerable.Range(0, anchors.Count).Where(held.Frame.IsHeard))
        {
            double unit = Math.ScaleB(1, held.Frame.Exponent(link));
            Complex[] stored = links[link] = [.. Enumerable.Range(0, slots).Select(slot => new Complex(held.Frame.I(link, slot), held.Frame.Q(link, slot)) * unit)];
            for (int slot = 0; slot < slots; slot++)
            {
                // The board keeps 14 bits of a link's largest sample, and scales by a fixed-point exponential.
                bool isRight = rightSamples[terminal][link, slot] is { } taken && (stored[slot] - taken).Magnitude <= (2 * unit) + (1e-3 * taken.Magnitude);
                Samples++;
                Misplaced += isRight ? 0 : 1;
            }
        }

        var played = new FrameShape(plan.Links, slots);
        return new SampleSet(world.Scenario.Kind, links) { Shortened = played == FrameShape.Full(anchors.Count, deployment.Codebook.Slots) ? null : played };
    }

    private static bool IsParked(CellNode surface) => surface.Board.Firmware.Configuration.Station!.Antenna.IsParked;

    private Complex[]?[] Playing()
    {
        for (int link = 0; link < weights.Length; link++)
        {
            weights[link] = anchors[link].Weights;
        }

        return weights;
    }

    private Complex Sample(CellNode terminal)
    {
        Complex[]?[] playing = Playing();
        if (terminal.Weights is not { } own || BaseStation.Peer is not Conductor { Stage: Stage.Train, Plan: var plan }
            || BaseStation.Microseconds < plan.Start || BaseStation.Microseconds >= plan.End)
        {
            return Complex.Zero;
        }

        Schedule schedule = BaseStation.Board.Firmware.Configuration.Stepper!.Schedule;
        int step = (int)((BaseStation.Microseconds - plan.Start) / plan.Period);
        (int link, int slot) = (schedule.Link(step), schedule.Slot(step));
        Complex heard = ChannelOf(terminal).Receive(link, slot, playing, own, new FrameShape(plan.Links, plan.Slots));
        bool isRight = Plays(own, null, slot) && Plays(playing[link], link, slot) && BaseStation.Peer.Player.Step is >= 0 and int lit && schedule.Link(lit) == link;
        for (int other = 0; other < playing.Length; other++)
        {
            isRight &= playing[other] is null || other == link || anchors[other] == BaseStation || IsParked(anchors[other]);
        }

        rightSamples[terminal][link, slot] = isRight ? receiver.AsRead(heard) : null;
        return heard;
    }

    private bool Plays(Complex[]? played, int? link, int slot)
    {
        if (!codewords.TryGetValue((link, slot), out Complex[]? codeword))
        {
            ArrayCodebook codebook = deployment.CodebookOf(link);
            var states = new byte[codebook.Elements];
            codebook.CopyCodeword(slot, states);
            codewords[(link, slot)] = codeword = (deployment with { Site = world.Scenario.AsBuilt ?? deployment.Site }).ArrayOf(link).Weights(states, codebook.Bits);
        }

        for (int element = 0; element < codeword.Length; element++)
        {
            if (played is null || Math.Abs(played[element].Real - codeword[element].Real) + Math.Abs(played[element].Imaginary - codeword[element].Imaginary) > 1e-3)
            {
                return false;
            }
        }

        return true;
    }
}
